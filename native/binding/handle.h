#pragma once

#include <napi.h>

#include <memory>
#include <utility>
#include <vector>

#include "base/error.h"

namespace muskit::binding {

/// What a JavaScript object of one of our classes owns.
struct Handle {
  Handle() = default;
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  virtual ~Handle() = default;
};

template <class T>
struct HandleOf final : Handle {
  explicit HandleOf(std::shared_ptr<T> owned) : object(std::move(owned)) {}
  std::shared_ptr<T> object;
};

/// The native object behind a JavaScript one. Throws if it is of another class or disposed.
template <class T>
std::shared_ptr<T> unwrap(napi_env env, napi_value value) {
  void* data = nullptr;
  require(napi_unwrap(env, value, &data) == napi_ok, "the native object has been disposed");
  auto* handle = dynamic_cast<HandleOf<T>*>(static_cast<Handle*>(data));
  require(handle != nullptr, "the native object is of another class");
  return handle->object;
}

/// Gives `target` the object. The core holds plain references to the arguments it was built
/// from, so these `dependencies` stay alive for as long as it does, whatever is disposed first.
template <class T>
void wrap(napi_env env, napi_value target, std::shared_ptr<T> object,
          std::vector<std::shared_ptr<void>> dependencies) {
  using Owner = std::pair<std::vector<std::shared_ptr<void>>, std::shared_ptr<T>>;
  T* pointer = object.get();
  const auto owner = std::make_shared<Owner>(std::move(dependencies), std::move(object));
  auto handle = std::make_unique<HandleOf<T>>(std::shared_ptr<T>(owner, pointer));
  const auto finalize = [](napi_env, void* data, void*) {
    const std::unique_ptr<Handle> owned(static_cast<Handle*>(data));
  };
  const napi_status status =
      napi_wrap(env, target, static_cast<Handle*>(handle.get()), finalize, nullptr, nullptr);
  require(status == napi_ok, "the native object cannot be attached");
  static_cast<void>(handle.release());
}

/// Frees the object now, without waiting for the garbage collector. Harmless a second time.
inline void dispose(napi_env env, napi_value target) {
  void* data = nullptr;
  if (napi_remove_wrap(env, target, &data) != napi_ok) return;
  const std::unique_ptr<Handle> owned(static_cast<Handle*>(data));
}

}  // namespace muskit::binding
