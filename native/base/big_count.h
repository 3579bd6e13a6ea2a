#pragma once

#include <cstdint>
#include <vector>

namespace muskit {

/// A natural number of any size, with just the operations that counting needs.
class BigCount {
 public:
  explicit BigCount(uint32_t value = 0) : digits_{value} {}

  void multiply(uint32_t factor) {
    uint64_t carry = 0;
    for (uint32_t& digit : digits_) {
      carry += uint64_t{digit} * factor;
      digit = static_cast<uint32_t>(carry);
      carry >>= 32;
    }
    if (carry != 0) digits_.push_back(static_cast<uint32_t>(carry));
  }

  void add(const BigCount& other) {
    uint64_t carry = 0;
    for (size_t i = 0; i < other.digits_.size() || carry != 0; i++) {
      if (i == digits_.size()) digits_.push_back(0);
      carry += uint64_t{digits_[i]} + (i < other.digits_.size() ? other.digits_[i] : 0);
      digits_[i] = static_cast<uint32_t>(carry);
      carry >>= 32;
    }
  }

  /// In base 2^32, the least significant first.
  const std::vector<uint32_t>& digits() const { return digits_; }

 private:
  std::vector<uint32_t> digits_;
};

}  // namespace muskit
