#include <atomic>

#include "base/control.h"
#include "base/memory.h"
#include "base/platform.h"
#include "binding/exports.h"

namespace muskit::binding {
namespace {

/// The heartbeat is a JavaScript function. The call fails if that throws, and also when the thread
/// is being terminated, so no search can keep a worker or the process from ending.
std::shared_ptr<Control> makeControl(napi_env env, napi_value heartbeat) {
  napi_ref created = nullptr;
  check(napi_create_reference(env, heartbeat, 1, &created));
  const std::shared_ptr<napi_ref__> reference(
      created, [env](napi_ref released) { napi_delete_reference(env, released); });
  return std::make_shared<Control>([env, reference] {
    napi_handle_scope scope = nullptr;
    check(napi_open_handle_scope(env, &scope));
    napi_value function = nullptr;
    napi_get_reference_value(env, reference.get(), &function);
    const napi_status status = napi_call_function(env, function, function, 0, nullptr, nullptr);
    napi_close_handle_scope(env, scope);
    check(status);
  });
}

/// A number for the registry that no thread of the process has had.
int64_t uniqueNumber() {
  static std::atomic<int64_t> last{0};
  return ++last;
}

int64_t storedBytes(Control& control) { return control.stored(); }

/// V8 collects all of a thread's garbage at once when told of outside memory as large as its heap
/// may grow. Its other ways to ask for that change flags of the whole process.
void collectGarbage(napi_env env, int64_t heapLimit) {
  int64_t total = 0;
  check(napi_adjust_external_memory(env, heapLimit, &total));
  check(napi_adjust_external_memory(env, -heapLimit, &total));
}

Napi::Object initialize(Napi::Env /*env*/, Napi::Object exports) {
  platform::stayLoaded();
  Class<Control>()
      .method<&Control::work>("work")
      .method<&Control::satCalls>("satCalls")
      .method<&Control::countSatCall>("countSatCall")
      .method<&Control::allow>("allow")
      .method<&Control::spend>("spend")
      .method<&Control::beat>("beat")
      .exportAs<makeControl>(exports, "Control");
  exportFunction<uniqueNumber>(exports, "uniqueNumber");
  exportFunction<memory::held>(exports, "heldBytes");
  exportFunction<memory::refuseAbove>(exports, "refuseAbove");
  exportFunction<storedBytes>(exports, "storedBytes");
  exportFunction<collectGarbage>(exports, "collectGarbage");
  exportInterrupt(exports);
  exportInput(exports);
  exportSat(exports);
  exportCnf(exports);
  exportQuestions(exports);
  exportSets(exports);
  exportCircuit(exports);
  exportLtl(exports);
  return exports;
}

}  // namespace
}  // namespace muskit::binding

NAPI_MODULE_INIT() {
  try {
    return muskit::binding::initialize(env, Napi::Object(env, exports));
  } catch (...) {
    muskit::binding::throwToJavaScript(env);
    return nullptr;
  }
}
