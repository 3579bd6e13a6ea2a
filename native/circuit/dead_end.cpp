// Asks for runs of 1, 2, 4, ... steps that keep the constraints. A run that comes back to one of
// its states can go on for ever, which ends the search early for most circuits.

#include "circuit/dead_end.h"

#include <algorithm>
#include <unordered_set>

#include "base/sorted_sets.h"
#include "circuit/unrolling.h"
#include "sat/minisat_solver.h"

namespace muskit {
namespace {

/// About a tenth of a second, as the answer is only a warning.
constexpr uint64_t kLeastWork = 2'000'000;
/// Lets a large circuit be unrolled for some tens of steps.
constexpr uint64_t kWorkPerNode = 200;
constexpr int64_t kMostUnrolledBytes = int64_t{64} << 20;
/// Few enough that the search ends close to its budget.
constexpr int64_t kConflictsPerTry = 100;

class DeadEndSearch {
 public:
  DeadEndSearch(const Circuit& circuit, Control& control)
      : model_(circuit),
        control_(control),
        solver_(control),
        unrolling_(model_, solver_, Unrolling::Start::InitialState, control) {
    const std::vector<int> cone = model_.cone();
    for (const int node : cone) {
      if (circuit.isLatch(node)) latches_.push_back(node);
    }
    lastWork_ = control.work() + kLeastWork + kWorkPerNode * cone.size();
  }

  std::optional<int> run() {
    for (int possible = 0;;) {
      const int steps = unrollTo(std::max(1, 2 * possible));
      if (steps == possible) return std::nullopt;
      const Answer answer = hasRunOf(steps);
      if (answer == Answer::Unsatisfiable) return firstDeadEnd(possible, steps);
      if (answer == Answer::Unknown || repeatsState(steps)) return std::nullopt;
      possible = steps;
    }
  }

 private:
  bool hasWorkLeft() const { return control_.work() < lastWork_; }

  /// Gives the number of steps, which is smaller than wanted if the budget ends first.
  int unrollTo(int wanted) {
    for (; steps_ < wanted && hasWorkLeft() && unrolling_.bytes() < kMostUnrolledBytes; steps_++) {
      control_.spend(model_.circuit().nodeCount() / 16 + 16);
      for (const Lit each : model_.circuit().constraints()) {
        constraints_.push_back(unrolling_.at(steps_, each));
      }
      for (const int latch : latches_) unrolling_.at(steps_, positive(latch));
    }
    return steps_;
  }

  Answer hasRunOf(int steps) {
    const Span<Lit> kept(constraints_.data(), steps * model_.circuit().constraints().size());
    Answer answer = Answer::Unknown;
    do {
      control_.countSatCall();
      control_.spend(16 + kept.size());
      answer = solver_.solve({kept, {}, {}, kConflictsPerTry});
    } while (answer == Answer::Unknown && hasWorkLeft());
    return answer;
  }

  /// Of the run that the solver has just found.
  bool repeatsState(int steps) {
    std::unordered_set<std::vector<bool>> states;
    for (int step = 0; step < steps; step++) {
      control_.spend(latches_.size());
      std::vector<bool> state;
      state.reserve(latches_.size());
      for (const int latch : latches_) state.push_back(solver_.value(unrolling_.find(step, latch)));
      if (!states.insert(std::move(state)).second) return true;
    }
    return false;
  }

  /// Bisects between a length that some run has and one that none has.
  int firstDeadEnd(int possible, int impossible) {
    while (impossible - possible > 1) {
      const int steps = (possible + impossible) / 2;
      (hasRunOf(steps) == Answer::Unsatisfiable ? impossible : possible) = steps;
    }
    return impossible - 1;
  }

  Abstraction model_;
  Control& control_;
  MinisatSolver solver_;
  Unrolling unrolling_;
  /// Those that the constraints depend on.
  std::vector<int> latches_;
  /// The solver's literals for the constraints, step after step.
  std::vector<Lit> constraints_;
  int steps_ = 0;
  uint64_t lastWork_ = 0;
};

}  // namespace

std::optional<int> findDeadEnd(const Circuit& circuit, Control& control) {
  return DeadEndSearch(circuit, control).run();
}

std::vector<int> clashingConstraints(const Circuit& circuit, int step, Control& control) {
  const Abstraction model(circuit);
  MinisatSolver solver(control);
  const int count = sizeOf(circuit.constraints());
  const int firstSelector = solver.addVariables(count);
  Unrolling unrolling(model, solver, Unrolling::Start::InitialState, control);
  for (int at = 0; at <= step; at++) {
    for (int i = 0; i < count; i++) {
      solver.addClause({negative(firstSelector + i), unrolling.at(at, circuit.constraints()[i])});
    }
  }
  const uint64_t deadline = control.work() + kLeastWork + kWorkPerNode * circuit.nodeCount();
  std::vector<int> clash = complement(count, {});
  for (int left = count - 1; left >= 0 && control.work() < deadline; left--) {
    std::vector<Lit> others;
    for (const int i : difference(clash, {left})) others.push_back(positive(firstSelector + i));
    if (others.size() == clash.size()) continue;
    control.countSatCall();
    control.spend(16 + others.size());
    if (solver.solve({others, {}, {}, kNoBudget, deadline}) != Answer::Unsatisfiable) continue;
    clash.clear();
    for (const Lit selector : solver.core()) clash.push_back(variableOf(selector) - firstSelector);
    std::sort(clash.begin(), clash.end());
  }
  return clash;
}

}  // namespace muskit
