#pragma once

#include <cstdint>

#include "base/hash.h"

namespace muskit {

/// The same numbers on every run from the same start. Neighbouring starts give the same
/// series, shifted, so scramble a seed first.
class Random {
 public:
  explicit Random(uint64_t start) : state_(start) {}

  /// Requires a limit above 0.
  int below(int limit) { return static_cast<int>(scramble(state_++) % limit); }

 private:
  uint64_t state_;
};

}  // namespace muskit
