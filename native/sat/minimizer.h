#pragma once

#include <unordered_map>
#include <vector>

#include "sat/solver.h"
#include "sat/totalizer.h"

namespace muskit {

/// Incremental MaxSAT by the core-guided method OLL (Morgado, Dodaro and Marques-Silva 2014).
///
/// Each core proves that one of its goals must fail: its least weight moves to the lower bound,
/// and a counter allows one failure but charges for a second. Added clauses only remove models,
/// so all cores stay valid and each call resumes where the last one ended.
class Minimizer {
 public:
  enum class Step { Unfinished, Core, Model, Infeasible };

  /// With `exhausts`, each new counter is raised at once as far as short calls can show.
  Minimizer(SatSolver& solver, Control& control, bool exhausts = false)
      : solver_(solver), control_(control), exhausts_(exhausts) {}

  /// Making `literal` false costs `weight`.
  void addGoal(Lit literal, int64_t weight);
  /// Leaves a model of least cost in the solver; false if there is none below `limit`.
  bool minimize(int64_t limit);
  /// No model costs less. After a successful `minimize`, the cost of its model.
  int64_t lowerBound() const { return lowerBound_; }

  /// The parts of `minimize`, for a caller that wants the models on the way. After `start`, each
  /// `step` is one SAT call. After a model, `tighten` is due; it is false if that model is optimal.
  void start() { stratum_ = nextStratum(INT64_MAX); }
  Step step(int64_t conflicts);
  bool tighten();

  /// Charges for the goals that propagation refutes, and for sets of which at most one can hold.
  /// That spares a core for each (Ignatiev, Morgado and Marques-Silva 2019).
  void probeGoals(uint64_t mostWork);
  /// Makes hard each goal that no model of this cost or less can miss.
  void harden(int64_t upperBound);

 private:
  struct Goal {
    Lit literal;
    int64_t weight;
    /// If it is "fewer than `count` inputs of a counter are true", that counter; otherwise -1.
    int counter;
    int count;
  };
  struct Core {
    std::vector<int> goals;
    int64_t weight;
  };

  Answer solveGoalsFrom(int64_t leastWeight, int64_t conflicts);
  void chargeExclusive(std::vector<int> goals);
  Core takeCore();
  void shorten(std::vector<Lit>& core);
  void relax(const Core& core);
  void addCounterGoal(int counter, int count, int64_t weight);
  int64_t nextStratum(int64_t above) const;

  SatSolver& solver_;
  Control& control_;
  bool exhausts_;
  /// Lighter goals are left out for now.
  int64_t stratum_ = 0;
  std::vector<Goal> goals_;
  std::unordered_map<Lit, int> goalOf_;
  std::vector<Totalizer> counters_;
  /// Cores wait here until a model is found, so that the next ones are disjoint and cheap.
  std::vector<Core> unrelaxed_;
  int64_t lowerBound_ = 0;
};

}  // namespace muskit
