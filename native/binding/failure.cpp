#include "binding/failure.h"

#include <minisat/mtl/XAlloc.h>

#include <new>

#include "base/control.h"
#include "base/error.h"

namespace muskit::binding {
namespace {

// These ignore failures: when the thread is ending there is nobody left to tell.
void throwAt(napi_env env, const ParseError& error) {
  napi_value code = nullptr;
  napi_value message = nullptr;
  napi_value thrown = nullptr;
  napi_create_string_utf8(env, "NATIVE_PARSE", NAPI_AUTO_LENGTH, &code);
  napi_create_string_utf8(env, error.what(), NAPI_AUTO_LENGTH, &message);
  if (napi_create_error(env, code, message, &thrown) != napi_ok) return;
  for (const auto& [name, number] :
       {std::pair("line", error.place().line), std::pair("column", error.place().column)}) {
    napi_value value = nullptr;
    napi_create_int64(env, number, &value);
    napi_set_named_property(env, thrown, name, value);
  }
  napi_throw(env, thrown);
}

}  // namespace

void throwToJavaScript(napi_env env) noexcept {
  bool isPending = false;
  if (napi_is_exception_pending(env, &isPending) != napi_ok || isPending) return;
  try {
    throw;
  } catch (const ParseError& error) {
    throwAt(env, error);
  } catch (const OutOfWork&) {
    napi_throw_error(env, "NATIVE_OUT_OF_WORK", "the allowed work is used up");
  } catch (const LimitError& error) {
    napi_throw_error(env, "NATIVE_LIMIT", error.what());
  } catch (const std::bad_alloc&) {
    napi_throw_error(env, "NATIVE_MEMORY", "out of memory");
  } catch (const Minisat::OutOfMemoryException&) {
    napi_throw_error(env, "NATIVE_MEMORY", "out of memory");
  } catch (const Unwind&) {
    napi_throw_error(env, "NATIVE_FAULT", "an argument has the wrong type");
  } catch (const std::exception& error) {
    napi_throw_error(env, "NATIVE_FAULT", error.what());
  } catch (...) {
    napi_throw_error(env, "NATIVE_FAULT", "unknown exception");
  }
}

}  // namespace muskit::binding
