#pragma once

#include <optional>
#include <vector>

#include "base/rows.h"
#include "sat/minimizer.h"

namespace muskit {

/// Hitting sets of least weight for a collection that keeps growing.
class HittingSetSolver {
 public:
  /// Weights are whole numbers, one for each element.
  HittingSetSolver(Span<double> weights, Control& control);

  int size() const { return sizeOf(weights_); }
  void add(Span<int> set);
  /// A lightest hitting set, if one weighs less than `limit`.
  std::optional<std::vector<int>> lightest(double limit);
  /// No hitting set weighs less.
  double lowerBound() const { return static_cast<double>(minimizer_.lowerBound()); }
  /// The member of a set that is in the most sets for its weight: the greedy way to hit it.
  int mostUseful(Span<int> set) const;

 private:
  static constexpr int kUnmentioned = -1;

  std::vector<double> weights_;
  std::unique_ptr<SatSolver> solver_;
  Minimizer minimizer_;
  std::vector<int> variables_;
  std::vector<int> mentioned_;
  std::vector<int> occurrences_;
};

}  // namespace muskit
