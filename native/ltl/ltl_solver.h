#pragma once

#include <optional>
#include <vector>

#include "ltl/lasso_search.h"

namespace muskit {

/// Decides subsets of LTL formulas, over infinite words and with no bound.
///
/// A short lasso settles most satisfiable subsets, and a short prefix most others. If neither does,
/// the members that rule out short lassos go to IC3 in a tableau of their own, which is small.
class LtlSolver {
 public:
  LtlSolver(Span<int> nodes, Span<Lit> roots, Control& control);

  int size() const { return formulas_.size(); }
  /// If `isGrowing`, it takes more care to find a model of further formulas.
  bool isSatisfiable(Span<int> subset, bool isGrowing);

  /// After true: the model, and the formulas that are false on it.
  const Lasso& model() const { return model_; }
  const std::vector<int>& correction() const { return correction_; }
  /// After false.
  const std::vector<int>& core() const { return core_; }

 private:
  std::optional<Lasso> decide(Span<int> subset);
  void accept(Lasso model, Span<int> subset);

  LtlFormulas formulas_;
  Control& control_;
  LassoSearch search_;
  Lasso model_;
  std::vector<int> correction_;
  std::vector<int> core_;
};

}  // namespace muskit
