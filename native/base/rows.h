#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "base/control.h"
#include "base/error.h"
#include "base/span.h"

namespace muskit {

/// Many short lists of integers in one block of memory: clauses, sets, occurrence lists.
class Rows {
 public:
  int size() const { return sizeOf(starts_) - 1; }
  Span<int> operator[](int row) const {
    return {values_.data() + starts_[row], starts_[row + 1] - starts_[row]};
  }
  const std::vector<int>& values() const { return values_; }
  const std::vector<uint32_t>& starts() const { return starts_; }

  /// Appends a value to the row that `close` will end.
  void push(int value) { values_.push_back(value); }
  void close() {
    if (values_.size() > UINT32_MAX) throw LimitError("a table has outgrown 4 billion entries");
    starts_.push_back(static_cast<uint32_t>(values_.size()));
  }
  void add(Span<int> row) {
    values_.insert(values_.end(), row.begin(), row.end());
    close();
  }
  /// The given rows, in that order.
  Rows select(Span<int> rows) const {
    Rows chosen;
    for (const int row : rows) chosen.add((*this)[row]);
    return chosen;
  }
  void reserve(size_t rows, size_t values) {
    starts_.reserve(rows + 1);
    values_.reserve(values);
  }
  void clear() {
    values_.clear();
    starts_.resize(1);
  }

  /// For each value below `columns`, the rows that hold it, in rising order.
  Rows transposed(int columns, Control& control) const {
    Rows result;
    result.starts_.assign(static_cast<size_t>(columns) + 2, 0);
    for (int row = 0; row < size(); row++) {
      control.spend(1);
      for (const int value : (*this)[row]) result.starts_[value + 2]++;
    }
    std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
    result.values_.resize(values_.size());
    for (int row = 0; row < size(); row++) {
      control.spend(1);
      for (const int value : (*this)[row]) result.values_[result.starts_[value + 1]++] = row;
    }
    result.starts_.pop_back();
    return result;
  }

 private:
  std::vector<int> values_;
  std::vector<uint32_t> starts_{0};
};

}  // namespace muskit
