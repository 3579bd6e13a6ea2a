#pragma once

#include <optional>
#include <vector>

#include "base/rows.h"
#include "circuit/unrolling.h"
#include "sat/minisat_solver.h"

namespace muskit {

/// Tells which clauses over latches are supported: true after one step from any state in which a
/// chosen subset of them holds. The property counts as one more clause, the last.
///
/// Each clause remembers the core that last supported it, so a query is made only for those whose
/// core has lost a member.
class Consecution {
 public:
  enum class Mode {
    /// The property is assumed, and must hold after the step.
    WithProperty,
    /// The property is not assumed, and the subset must imply it.
    Standalone,
    /// The same, and a step counts even if its end breaks the constraints. IC3 works this way.
    Strict,
  };

  Consecution(Abstraction model, Rows clauses, Mode mode, Control& control);

  int size() const { return property() + 1; }
  int property() const { return clauses_.size(); }
  /// Those that have not been dropped.
  Rows remainingClauses() const;

  /// The clauses that some initial state breaks.
  std::vector<int> findNotInitial();

  /// Chooses the subset. Kept clauses are always in it, and dropped ones must not be.
  void assume(Span<int> subset);
  /// Empty if every target is supported. Otherwise all clauses that one step breaks, targets or
  /// not, with at least one target among them. The targets are sorted.
  std::vector<int> findBroken(Span<int> targets);
  /// Clauses of the subset, not kept ones, that support the targets. Requires that they are.
  std::vector<int> supportOf(Span<int> targets) const;

  /// These choices are final, and make later queries easier.
  void keep(Span<int> clauses);
  void drop(Span<int> clauses);

 private:
  enum class State : uint8_t { Assumed, Left, Kept, Dropped };
  struct Member {
    State state = State::Assumed;
    /// Whether `support` is known and all of it is assumed.
    bool isSupported = false;
    std::optional<std::vector<int>> support;
    /// Others that imply it. They can stand in for it in every support, with no query.
    std::optional<std::vector<int>> premises;
    /// Clauses whose support has held this one at some time.
    std::vector<int> dependents;
  };

  Lit selectorOf(int clause) const { return positive(firstSelector_ + clause); }
  bool isOn(int clause) const;
  bool areOn(const std::optional<std::vector<int>>& clauses) const;
  void leave(int clause, State state);
  bool hasSupport(int clause);
  int onlyLossOf(int clause) const;
  bool solve(int lost, Span<Lit> conditions);
  bool seekSupport(int clause, int lost);
  bool isInCore(Span<Lit> literals) const;
  std::vector<int> clausesInCore() const;
  void mendSupport(int clause, int lost, Span<int> used);
  std::vector<int> brokenInModel();

  Abstraction model_;
  Rows clauses_;
  Mode mode_;
  Control& control_;
  MinisatSolver solver_;
  Unrolling unrolling_;
  int firstSelector_;
  /// Turns on the constraints of the second step.
  Lit goesOn_;
  /// For each clause, the solver's literals that together say that the step breaks it.
  Rows breaches_;
  std::vector<Member> members_;
  std::vector<Lit> assumptions_;
  /// How many of the assumptions are selectors, or -1 if the subset has changed.
  int selectorCount_ = -1;
};

/// The largest subset of the clauses that is inductive.
Rows inductivePart(const Abstraction& model, const Rows& clauses, Control& control);

/// Throws unless the clauses hold initially, are inductive and imply the property.
void confirmInvariant(const Abstraction& model, const Rows& clauses, Control& control);

}  // namespace muskit
