#pragma once

#include <cstddef>
#include <vector>

namespace muskit {

/// The owner of a clause that belongs to no constraint.
constexpr int kHard = -1;

/// Together these keep every offset within 32 bits, in our stores and in MiniSat's.
constexpr size_t kMaxClauses = 200'000'000;
constexpr size_t kMaxLiterals = 1'000'000'000;

/// A formula as its author wrote it.
struct ClauseList {
  /// DIMACS literals; each clause ends in 0.
  std::vector<int> literals;
  /// For each clause, the index of its constraint or kHard. Empty if each clause is its own.
  std::vector<int> owners;
  /// For each constraint; empty if there are none.
  std::vector<double> weights;
  /// A clause's place and its first line, for each that is not one line after the last.
  std::vector<double> lineJumps;
  int constraints = 0;
};

}  // namespace muskit
