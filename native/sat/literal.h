#pragma once

#include <cstdint>
#include <vector>

namespace muskit {

/// Variables count from 0. A literal is twice its variable, plus one if it is negated.
using Lit = int;

constexpr Lit kNoLit = -1;

constexpr Lit positive(int variable) { return 2 * variable; }
constexpr Lit negative(int variable) { return 2 * variable + 1; }
constexpr Lit negate(Lit literal) { return literal ^ 1; }
constexpr int variableOf(Lit literal) { return literal >> 1; }
constexpr bool isNegative(Lit literal) { return (literal & 1) != 0; }

/// A value, 0 or 1, for each variable.
using Assignment = std::vector<uint8_t>;

inline bool holds(const Assignment& model, Lit literal) {
  return model[variableOf(literal)] != (literal & 1);
}

}  // namespace muskit
