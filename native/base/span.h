#pragma once

#include <cstddef>
#include <initializer_list>
#include <vector>

namespace muskit {

/// A read-only view of contiguous values that someone else owns.
template <class T>
class Span {
 public:
  Span() = default;
  Span(const T* data, size_t size) : data_(data), size_(size) {}
  Span(const std::vector<T>& values) : Span(values.data(), values.size()) {}
  /// For arguments only: the list dies at the end of the calling expression.
  Span(const std::initializer_list<T>& values) : Span(values.begin(), values.size()) {}

  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T& operator[](size_t index) const { return data_[index]; }
  Span slice(size_t from, size_t to) const { return {data_ + from, to - from}; }
  std::vector<T> copy() const { return {begin(), end()}; }

 private:
  const T* data_ = nullptr;
  size_t size_ = 0;
};

template <class Container>
int sizeOf(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace muskit
