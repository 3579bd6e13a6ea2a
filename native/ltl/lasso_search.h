#pragma once

#include <optional>
#include <vector>

#include "circuit/unrolling.h"
#include "ltl/tableau.h"
#include "sat/minisat_solver.h"

namespace muskit {

/// A few steps of the tableau of all formulas, in one solver that serves every subset.
class LassoSearch {
 public:
  LassoSearch(const LtlFormulas& formulas, Control& control);

  /// Also seeks lassos of this length from now on, unless that would make every query slow.
  void reach(int length);
  /// A short model of the subset, and of as many `preferred` formulas as it can have.
  std::optional<Lasso> find(Span<int> subset, Span<int> preferred);
  /// Whether not even the first steps of a model exist. If so, the subset is unsatisfiable.
  bool refutes(Span<int> subset);
  /// Members that suffice for the failure of `find`, or for the success of `refutes`.
  std::vector<int> core() const;
  /// Notes that these formulas have no model at all.
  void exclude(Span<int> conflict);

 private:
  std::vector<Lit> activatorsOf(Span<int> subset) const;

  Tableau tableau_;
  Abstraction model_;
  MinisatSolver solver_;
  Unrolling unrolling_;
  int firstActivator_ = 0;
  /// For each length from 1, whether the run closes a lasso of that length.
  std::vector<Lit> closings_;
};

}  // namespace muskit
