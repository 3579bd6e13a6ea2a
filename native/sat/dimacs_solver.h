#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "sat/solver.h"

namespace muskit {

/// A solver that speaks DIMACS literals of any size. It may move between threads, one at a time.
class DimacsSolver {
 public:
  explicit DimacsSolver(Backend backend);

  /// Makes this an `auto` solver whose first turns have so much work, for tests on small formulas.
  /// Requires that there is no variable or clause yet.
  void setFirstTurn(int64_t work);
  /// Takes clauses that each end in 0.
  void addClauses(Span<int> literals);
  Answer solve(Control& caller, Span<int> assumptions, Span<int> preferred, int64_t conflicts);
  /// One literal for each variable seen so far, by rising number. Requires a satisfiable answer.
  std::vector<int> model() const;
  /// Requires an unsatisfiable answer.
  std::vector<int> core() const;

 private:
  std::vector<Lit> translate(Span<int> literals);

  /// The job that is solving at the moment, which gets the heartbeats.
  Control* caller_ = nullptr;
  Control control_;
  std::unique_ptr<SatSolver> solver_;
  /// The solver may add variables of its own, so both directions need a table.
  std::unordered_map<int, int> variables_;
  std::vector<int> numbers_;
  Answer answer_ = Answer::Unknown;
};

}  // namespace muskit
