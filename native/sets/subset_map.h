#pragma once

#include <optional>
#include <vector>

#include "sat/minisat_solver.h"
#include "sets/correction_sets.h"

namespace muskit {

/// The subsets not yet known to be satisfiable or unsatisfiable, as the models of a formula.
/// Only constraints that some blocked set mentions get a variable.
class SubsetMap {
 public:
  using Seed = std::optional<std::vector<int>>;

  SubsetMap(int size, Control& control);

  int size() const { return sizeOf(variables_); }
  /// Marks an unsatisfiable subset and its supersets as explored.
  void blockConflict(Span<int> conflict);
  /// Marks as explored every subset that misses the correction set.
  void blockCorrection(Span<int> correction);
  /// Leaves to someone else the subsets without this constraint, of which nothing is known.
  void blockWithout(int member) { block({member}, false); }

  /// An unexplored subset that no other one contains.
  Seed maximal();
  Seed maximalWithin(Span<int> scope);
  /// Leaves out a constraint only for the sake of those that come before it in `order`.
  Seed maximalPreferring(Span<int> order);
  /// An unexplored subset of `scope` that contains no other one.
  Seed minimalWithin(Span<int> scope);

  std::vector<int> criticalsOf(Span<int> seed) { return corrections_.criticalsOf(seed); }

 private:
  static constexpr int kUnmentioned = -1;

  void block(Span<int> set, bool isConflict);
  std::vector<Lit> exclusionsOutside(Span<int> scope) const;
  std::vector<int> modelWithin(Span<int> scope, bool takesUnmentioned);

  Control& control_;
  MinisatSolver solver_;
  CorrectionSets corrections_;
  std::vector<int> variables_;
  std::vector<int> mentioned_;
  std::vector<int> everything_;
};

}  // namespace muskit
