#pragma once

#include <array>
#include <climits>
#include <functional>
#include <tuple>

#include "binding/handle.h"
#include "binding/values.h"

namespace muskit::binding {

template <class T>
struct SpanTraits : std::false_type {};
template <class T>
struct SpanTraits<Span<T>> : std::true_type {
  using Item = T;
};

/// One call from JavaScript: reads its arguments as the types that a C++ function asks for.
class Call {
 public:
  Call(napi_env env, napi_callback_info info) : env_(env) {
    size_t count = arguments_.size();
    check(napi_get_cb_info(env, info, &count, arguments_.data(), &self_, nullptr));
  }

  napi_value self() const { return self_; }
  /// The native objects among the arguments read so far.
  std::vector<std::shared_ptr<void>>& objects() { return objects_; }
  /// From now on, the members of each Int32Array must be indices below `size`.
  void limitIndicesTo(int size) { size_ = size; }

  /// The next argument. A `napi_env` parameter uses up none.
  template <class Parameter>
  Parameter next() {
    using T = std::decay_t<Parameter>;
    if constexpr (std::is_same_v<T, napi_env>) {
      return env_;
    } else if constexpr (std::is_same_v<T, napi_value>) {
      return take();
    } else if constexpr (SpanTraits<T>::value) {
      const T values = spanFrom<typename SpanTraits<T>::Item>(env_, take());
      if constexpr (std::is_same_v<T, Span<int>>) checkIndices(values);
      return values;
    } else if constexpr (std::is_class_v<T>) {
      return *static_cast<T*>(objects_.emplace_back(unwrap<T>(env_, take())).get());
    } else {
      return scalarFrom<T>(env_, take());
    }
  }

  /// Calls `function` with the leading values and then the remaining arguments.
  template <class... Parameters, class Function, class... Leading>
  decltype(auto) apply(Function function, Leading&... leading) {
    // Braces fix the order in which the arguments are read.
    std::tuple<Parameters...> values{next<Parameters>()...};
    return std::apply(
        [&](auto&... rest) -> decltype(auto) { return std::invoke(function, leading..., rest...); },
        values);
  }

 private:
  static constexpr size_t kMostArguments = 7;
  static constexpr int kAnyIndex = -1;

  napi_value take() { return arguments_.at(taken_++); }

  void checkIndices(Span<int> indices) const {
    if (size_ == kAnyIndex) return;
    unsigned largest = 0;
    for (const int index : indices) largest = std::max(largest, static_cast<unsigned>(index));
    require(indices.empty() || largest < static_cast<unsigned>(size_), "an index is out of range");
  }

  napi_env env_;
  napi_value self_ = nullptr;
  std::array<napi_value, kMostArguments> arguments_{};
  size_t taken_ = 0;
  int size_ = kAnyIndex;
  std::vector<std::shared_ptr<void>> objects_;
};

}  // namespace muskit::binding
