#pragma once

#include <cstdint>

#include "base/hash.h"

namespace muskit {

/// The same numbers on every run with the same seed.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(scramble(seed)) {}

  /// Requires a limit above 0.
  int below(int limit) { return static_cast<int>(scramble(state_++) % limit); }

 private:
  uint64_t state_;
};

}  // namespace muskit
