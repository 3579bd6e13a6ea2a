#pragma once

#include <napi.h>

#include <exception>

namespace muskit::binding {

/// A Node-API call has failed: a JavaScript exception is pending, or the thread is ending.
/// Either way, all that is left to do is to unwind.
struct Unwind : std::exception {};

inline void check(napi_status status) {
  if (status != napi_ok) throw Unwind();
}

/// Call from a catch block: turns the C++ exception into a pending JavaScript one.
void throwToJavaScript(napi_env env) noexcept;

}  // namespace muskit::binding
