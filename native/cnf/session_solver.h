#pragma once

#include <atomic>
#include <memory>
#include <unordered_map>
#include <vector>

#include "cnf/cnf.h"
#include "cnf/model_repair.h"
#include "cnf/numbering.h"
#include "sat/solver.h"

namespace muskit {

/// A formula that stays loaded for many questions, with a selector for each constraint. It speaks
/// the user's indices and DIMACS literals, and may move between threads, one at a time.
///
/// Most questions assume every constraint. Those selectors stay on the solver's trail, so a
/// question costs only the propagation of its own literals. If it has a model, that is usually
/// found by repairing the last one.
class SessionSolver {
 public:
  explicit SessionSolver(Backend backend);

  /// False if another job has it.
  bool acquire() { return !isTaken_.exchange(true); }
  void release() { isTaken_ = false; }

  bool isLoaded() const { return solver_ != nullptr; }
  void load(Control& caller, Span<int> literals, Span<int> owners);
  int hardClauseCount() const { return cnf_.clausesOf(kHard).last; }

  /// Assumes the `literals`, and every constraint or else the given ones.
  Answer solve(Control& caller, bool takesAll, Span<int> constraints, Span<int> literals,
               Span<int> preferred, int64_t conflicts);

  /// After an unsatisfiable answer: the constraints, sorted, and the literals that it needed.
  const std::vector<int>& coreConstraints() const { return coreConstraints_; }
  const std::vector<int>& coreLiterals() const { return coreLiterals_; }

  /// After a satisfiable answer: a literal for each variable of the formula or the call.
  std::vector<int> model() const;
  std::vector<int> falsified(Span<int> constraints) const;
  std::vector<int> trueAmong(Span<int> literals) const;

  /// The hard clauses and those of some constraints, which keep their indices.
  ClauseList clausesOf(Span<int> constraints) const;

 private:
  static constexpr int kNoGroup = -2;
  static constexpr int kMostCredit = 16;

  /// kNoGroup for a constraint without clauses.
  int groupOf(int constraint) const;
  Lit selectorOf(int group) const { return positive(cnf_.variableCount() + group); }
  Lit translate(int literal);
  bool repairModel(Span<Lit> literals);
  void readCore(Span<int> literals);

  Backend backend_;
  std::atomic<bool> isTaken_{false};
  /// The job that is solving at the moment, which gets the heartbeats.
  Control* caller_ = nullptr;
  Control control_;
  Cnf cnf_;
  Numbering numbering_;
  std::unique_ptr<SatSolver> solver_;

  /// Every selector, and then the literals of the latest call that took them all.
  std::vector<Lit> all_;
  /// Variables for the numbers that a call has and the formula lacks. The next call reuses them.
  std::vector<Lit> spares_;
  std::unordered_map<int, Lit> spareOf_;

  bool hasModel_ = false;
  Assignment model_;
  /// Whether `model_`, which may be an earlier call's, satisfies every constraint.
  bool satisfiesAll_ = false;
  std::unique_ptr<ModelRepair> repair_;
  /// Rises with each repair, and falls with each model that only the solver finds. While it is
  /// negative, few calls try a repair.
  int credit_ = kMostCredit;
  std::vector<int> coreConstraints_;
  std::vector<int> coreLiterals_;
};

}  // namespace muskit
