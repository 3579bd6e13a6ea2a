#pragma once

#include <memory>
#include <vector>

#include "cnf/cnf.h"
#include "sat/minimizer.h"
#include "sat/solver.h"

namespace muskit {

/// Fills an empty solver. Variable `cnf.variableCount() + g` is the selector of group g.
void loadWithSelectors(const Cnf& cnf, SatSolver& solver, Control& control);

/// Solves subsets of a formula's groups, with one selector variable for each group.
/// Every call that returns true leaves a `model` and its `correction`; false leaves a `core`.
class SubsetSolver {
 public:
  SubsetSolver(const Cnf& cnf, Backend backend, Control& control);

  int size() const { return cnf_.size(); }

  bool isSatisfiable(Span<int> subset) { return solve(subset, kNoBudget) == Answer::Satisfiable; }
  /// `units` are further assumptions, on the formula's own variables.
  Answer solve(Span<int> subset, int64_t budget, Span<Lit> units = {});
  /// Like `isSatisfiable`, with no attempt to satisfy the other groups. That makes the call
  /// quicker.
  bool isSatisfiableAlone(Span<int> subset);
  /// Finds a model whose correction set has the fewest members. No `remove` may follow.
  bool solveMaximum();
  /// Finds a model of all that the last model satisfied and of one more group. Otherwise, the
  /// last model and its correction set remain. `isFinal` keeps the satisfied groups for good,
  /// which makes the calls that follow much easier.
  Answer improve(int64_t budget, bool isFinal);
  /// Tries to make the last model's correction set minimal in one easy call, and says if it did.
  /// Where that keeps failing, it is tried less and less often.
  bool tryToMaximize();
  /// Finds a model that falsifies at most one group.
  Answer solveAllButOne(int64_t budget);

  const std::vector<int>& core() const { return core_; }
  /// Whether the core holds without the call's `units`.
  bool isCoreWhole() const { return isCoreWhole_; }
  const Assignment& model() const { return model_; }
  /// The groups that the model falsifies, removed ones aside.
  const std::vector<int>& correction() const { return correction_; }

  /// From now on, every model satisfies the group.
  void keep(int group);
  /// From now on, the group is no part of the formula.
  void remove(int group);
  /// From now on, every model satisfies one of the groups.
  void requireOneOf(Span<int> groups);

 private:
  Lit selectorOf(int group) const { return positive(cnf_.variableCount() + group); }
  std::vector<Lit> selectorsOf(Span<int> groups) const;
  Answer run(const Query& query, Span<int> candidates);
  void readModel(Span<int> candidates);
  const std::vector<int>& openGroups();
  void encodeAtMostOne();

  const Cnf& cnf_;
  Control& control_;
  std::unique_ptr<SatSolver> solver_;
  std::unique_ptr<Minimizer> minimizer_;
  /// The groups neither kept nor removed; may hold others while `hasClosed_`.
  std::vector<int> open_;
  std::vector<uint8_t> isOpen_;
  bool hasClosed_ = false;
  /// For each group, a literal that makes it count towards the at-most-one constraint.
  std::vector<Lit> counted_;

  int triesToSkip_ = 0;
  int skipsAfterFailure_ = 0;

  std::vector<int> core_;
  bool isCoreWhole_ = true;
  Assignment model_;
  std::vector<int> correction_;
  /// The groups that the models since the last fresh call satisfied, in the order they did.
  std::vector<int> satisfied_;
};

}  // namespace muskit
