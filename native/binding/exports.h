// Makes JavaScript classes and functions from the signatures of C++ ones.
#pragma once

#include <vector>

#include "binding/call.h"

namespace muskit::binding {

/// Runs a callback's body, so that no C++ exception reaches Node.
template <class Body>
napi_value guarded(napi_env env, napi_callback_info info, Body body) noexcept {
  try {
    Call call(env, info);
    if constexpr (std::is_void_v<decltype(body(call))>) {
      body(call);
      return nullptr;
    } else {
      return toValue(env, body(call));
    }
  } catch (...) {
    throwToJavaScript(env);
    return nullptr;
  }
}

template <class Result, class... Parameters>
Result callFunction(Call& call, Result (*function)(Parameters...)) {
  return call.apply<Parameters...>(function);
}

template <class Result, class T, class... Parameters>
Result callMethod(Call& call, T& self, Result (T::*method)(Parameters...)) {
  return call.apply<Parameters...>(method, self);
}

template <class Result, class T, class... Parameters>
Result callMethod(Call& call, T& self, Result (T::*method)(Parameters...) const) {
  return call.apply<Parameters...>(method, self);
}

template <class Result, class T, class Self, class... Parameters>
Result callMethod(Call& call, T& self, Result (*function)(Self&, Parameters...)) {
  return call.apply<Parameters...>(function, self);
}

template <auto Function>
void exportFunction(Napi::Object exports, const char* name) {
  const napi_callback callback = [](napi_env env, napi_callback_info info) {
    return guarded(env, info, [](Call& call) { return callFunction(call, Function); });
  };
  napi_value function = nullptr;
  check(napi_create_function(exports.Env(), name, NAPI_AUTO_LENGTH, callback, nullptr, &function));
  exports.Set(name, function);
}

/// A factory that passes its arguments to a constructor.
template <class T, class... Parameters>
std::shared_ptr<T> construct(Parameters... arguments) {
  return std::make_shared<T>(arguments...);
}

template <class T, class = void>
struct HasSize : std::false_type {};
template <class T>
struct HasSize<T, std::void_t<decltype(std::declval<T>().size())>> : std::true_type {};

/// Describes the JavaScript class for T. Each has `dispose`. If T has a `size`, then every
/// Int32Array given to its methods is checked to hold indices below that.
template <class T>
class Class {
 public:
  /// `Method` is a member of T, or a function whose first parameter is a T.
  template <auto Method>
  Class& method(const char* name) {
    return add(name, [](napi_env env, napi_callback_info info) {
      std::shared_ptr<T> self;
      return guarded(env, info, [&](Call& call) -> decltype(auto) {
        self = unwrap<T>(env, call.self());
        if constexpr (HasSize<T>::value) call.limitIndicesTo(self->size());
        return callMethod(call, *self, Method);
      });
    });
  }

  /// `Factory` takes the constructor's arguments and returns a shared pointer.
  template <auto Factory>
  void exportAs(Napi::Object exports, const char* name) {
    add("dispose", [](napi_env env, napi_callback_info info) {
      return guarded(env, info, [=](Call& call) { dispose(env, call.self()); });
    });
    const napi_callback constructor = [](napi_env env, napi_callback_info info) {
      return guarded(env, info, [=](Call& call) {
        std::shared_ptr<T> object = callFunction(call, Factory);
        wrap(env, call.self(), std::move(object), std::move(call.objects()));
      });
    };
    napi_value defined = nullptr;
    check(napi_define_class(exports.Env(), name, NAPI_AUTO_LENGTH, constructor, nullptr,
                            methods_.size(), methods_.data(), &defined));
    exports.Set(name, defined);
  }

 private:
  Class& add(const char* name, napi_callback callback) {
    methods_.push_back(
        {name, nullptr, callback, nullptr, nullptr, nullptr, napi_default_method, {}});
    return *this;
  }

  std::vector<napi_property_descriptor> methods_;
};

void exportInterrupt(Napi::Object exports);
void exportInput(Napi::Object exports);
void exportSat(Napi::Object exports);
void exportCnf(Napi::Object exports);
void exportQuestions(Napi::Object exports);
void exportSets(Napi::Object exports);
void exportCircuit(Napi::Object exports);
void exportLtl(Napi::Object exports);

}  // namespace muskit::binding
