#pragma once

#include <vector>

#include "cnf/unit_rules.h"
#include "sets/ledger.h"

namespace muskit {

/// Lists MUSes that unit propagation refutes, about the smallest first, without any SAT call.
///
/// Take a clause, one reason for the negation of each of its literals, and so on back to the unit
/// clauses, with no cycle and no variable in both signs. Up to renaming these are Horn clauses in
/// which each variable is derived once and is needed for the conflict. Without any one of them the
/// conflict is out of reach, so they are a MUS. Hard clauses could make some needless: the formula
/// must have none.
///
/// It searches backwards from each conflict, in passes with a rising bound on the cost. It leaves
/// a conflict that gives nothing new for a while, so it may miss some.
class UnitRefutations {
 public:
  UnitRefutations(const Cnf& cnf, Control& control);

  bool isDone() const { return roots_.empty(); }
  /// Searches for a short while, and returns the MUSes that it was the first to claim.
  const Rows& next(Ledger& ledger);

 private:
  static constexpr int kNone = -1;

  /// A conflict that is still worth a search, and the passes in a row in which it was left barren.
  struct Root {
    int clause;
    int failures;
  };
  /// A literal that needs a reason. Goals form lists that share their tails.
  struct Goal {
    Lit literal;
    /// The goal whose reason needs it, and the one to be met after it.
    int parent;
    int next;
  };
  struct Choice {
    int goal;
    /// The place of the next reason to try.
    int place;
    /// The number of goals, and the cost, before a reason was chosen.
    int goalCount;
    int64_t cost;
  };

  void startRoot();
  void leaveRoot();
  void startPass();
  void step(Ledger& ledger);
  bool chooseNextReason(Choice& choice);
  bool addGoals(int clause, int parent);
  bool isAbove(Lit literal, int goal);
  void dropGoalsFrom(int count);
  void descend(Ledger& ledger);
  void claim(Ledger& ledger);

  const Cnf& cnf_;
  Control& control_;
  UnitRules rules_;
  std::vector<Root> roots_;
  /// The root of the search, and the number of those before it that stay for the next pass.
  size_t current_ = 0;
  size_t kept_ = 0;
  /// This pass lists the costs above `floor_` up to `bound_`. The least beyond that is `nextCost_`.
  int64_t floor_ = 0;
  int64_t bound_ = 0;
  int64_t nextCost_ = 0;

  /// For the search from one root: the work at which it is left, and what it has met.
  uint64_t deadline_ = 0;
  bool hasFound_ = false;
  bool wasCut_ = false;
  std::vector<Goal> goals_;
  std::vector<Choice> choices_;
  int agenda_ = kNone;
  int64_t cost_ = 0;
  /// For each literal: the goals that have it, and its chosen reason.
  std::vector<int> wanted_;
  std::vector<int> reasons_;
  uint64_t work_ = 0;

  std::vector<int> mus_;
  Rows news_;
};

}  // namespace muskit
