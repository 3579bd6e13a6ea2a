// Conversions between JavaScript values and the core's types.
#pragma once

#include <cstring>
#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/big_count.h"
#include "base/rows.h"
#include "binding/failure.h"

namespace muskit::binding {

template <class T>
constexpr napi_typedarray_type arrayTypeOf() {
  if constexpr (std::is_same_v<T, int>) return napi_int32_array;
  if constexpr (std::is_same_v<T, uint32_t>) return napi_uint32_array;
  if constexpr (std::is_same_v<T, double>) return napi_float64_array;
  return napi_uint8_array;
}

/// A view of a typed array, valid during the call.
template <class T>
Span<T> spanFrom(napi_env env, napi_value value) {
  napi_typedarray_type type{};
  size_t length = 0;
  void* data = nullptr;
  check(napi_get_typedarray_info(env, value, &type, &length, &data, nullptr, nullptr));
  require(type == arrayTypeOf<T>(), "a typed array has the wrong type");
  return {static_cast<const T*>(data), length};
}

/// Numbers, enumerations (by their number) and booleans.
template <class T>
T scalarFrom(napi_env env, napi_value value) {
  if constexpr (std::is_same_v<T, bool>) {
    bool flag = false;
    check(napi_get_value_bool(env, value, &flag));
    return flag;
  } else if constexpr (std::is_same_v<T, double>) {
    double number = 0;
    check(napi_get_value_double(env, value, &number));
    return number;
  } else {
    int64_t number = 0;
    check(napi_get_value_int64(env, value, &number));
    return static_cast<T>(number);
  }
}

template <class T, std::enable_if_t<std::is_arithmetic_v<T> || std::is_enum_v<T>, int> = 0>
napi_value toValue(napi_env env, T scalar) {
  napi_value value = nullptr;
  if constexpr (std::is_same_v<T, bool>) {
    check(napi_get_boolean(env, scalar, &value));
  } else {
    check(napi_create_double(env, static_cast<double>(scalar), &value));
  }
  return value;
}

/// A copy, as a typed array that can be transferred to another thread.
template <class T>
napi_value toValue(napi_env env, Span<T> values) {
  void* data = nullptr;
  napi_value buffer = nullptr;
  napi_value array = nullptr;
  check(napi_create_arraybuffer(env, values.size() * sizeof(T), &data, &buffer));
  if (!values.empty()) std::memcpy(data, values.begin(), values.size() * sizeof(T));
  check(napi_create_typedarray(env, arrayTypeOf<T>(), values.size(), buffer, 0, &array));
  return array;
}

template <class T>
napi_value toValue(napi_env env, const std::vector<T>& values) {
  return toValue(env, Span<T>(values));
}

inline napi_value toValue(napi_env /*env*/, napi_value value) { return value; }

inline napi_value toValue(napi_env env, const std::string& text) {
  napi_value value = nullptr;
  check(napi_create_string_utf8(env, text.data(), text.size(), &value));
  return value;
}

inline napi_value toValue(napi_env env, const BigCount& count) {
  std::vector<uint64_t> words((count.digits().size() + 1) / 2);
  for (size_t i = 0; i < count.digits().size(); i++) {
    words[i / 2] |= uint64_t{count.digits()[i]} << (i % 2 * 32);
  }
  napi_value value = nullptr;
  check(napi_create_bigint_words(env, 0, words.size(), words.data(), &value));
  return value;
}

inline napi_value objectOf(napi_env env,
                           std::initializer_list<std::pair<const char*, napi_value>> fields) {
  napi_value object = nullptr;
  check(napi_create_object(env, &object));
  for (const auto& [name, value] : fields) check(napi_set_named_property(env, object, name, value));
  return object;
}

/// An ordinary array, with `convert` applied to each item.
template <class T, class Convert>
napi_value arrayOf(napi_env env, const std::vector<T>& items, Convert convert) {
  napi_value array = nullptr;
  check(napi_create_array_with_length(env, items.size(), &array));
  for (uint32_t i = 0; i < items.size(); i++) {
    check(napi_set_element(env, array, i, convert(items[i])));
  }
  return array;
}

inline napi_value toValue(napi_env env, const Rows& rows) {
  return objectOf(
      env, {{"indices", toValue(env, rows.values())}, {"offsets", toValue(env, rows.starts())}});
}

/// The rows of `values` that end at `offsets`.
inline Rows rowsFrom(Span<int> values, Span<uint32_t> offsets) {
  Rows rows;
  for (size_t i = 1; i < offsets.size(); i++) {
    require(offsets[i - 1] <= offsets[i] && offsets[i] <= values.size(), "bad offsets");
    rows.add(values.slice(offsets[i - 1], offsets[i]));
  }
  return rows;
}

/// Nothing becomes undefined.
template <class T>
napi_value toValue(napi_env env, const std::optional<T>& maybe) {
  return maybe ? toValue(env, *maybe) : nullptr;
}

}  // namespace muskit::binding
