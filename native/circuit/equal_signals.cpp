// Random runs sort the signals into classes that look equal. Each step that breaks an equality
// while all others hold then splits the classes, until none does. The signals are the latches and
// the gates that read only latches, so each equality is a set of states, and has clauses.

#include "circuit/equal_signals.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/hash.h"
#include "circuit/simulation.h"
#include "circuit/unrolling.h"
#include "sat/minisat_solver.h"

namespace muskit {
namespace {

/// The length of the random runs from the initial states, and from a state that a solver found.
constexpr int kFirstRunLength = 64;
constexpr int kLaterRunLength = 3;
/// An equality that needs more clauses, as one with a wide sum does, is given up.
constexpr int kMostClausesEach = 512;

struct PastDeadline {};

class Correspondence {
 public:
  Correspondence(const Abstraction& model, uint64_t deadline, Control& control)
      : model_(model),
        circuit_(model.circuit()),
        deadline_(deadline),
        control_(control),
        simulation_(circuit_, control),
        leaders_(circuit_.nodeCount(), kNoLit) {
    NodeFlags isSignal(circuit_.nodeCount());
    isSignal[0] = 1;
    for (const int node : model.cone()) {
      if (model.isLatch(node)) latches_.push_back(node);
      if (model.isLatch(node) || (model.isGate(node) && isSignal[variableOf(circuit_.left(node))] != 0 &&
                                  isSignal[variableOf(circuit_.right(node))] != 0)) {
        isSignal[node] = 1;
        followers_.push_back(node);
      }
    }
  }

  Rows run() {
    simulation_.cutLike(model_);
    simulation_.advance(0, random_);
    for (const int node : followers_) leaders_[node] = static_cast<Lit>(simulation_.valueOf(positive(node)) & 1);
    refineBy(kAllLanes);
    runOn(kFirstRunLength);
    while (!holdsAt(0)) continue;
    for (;;) {
      while (!holdsAt(1)) continue;
      if (std::optional<Rows> clauses = toClauses()) return std::move(*clauses);
    }
  }

 private:
  struct RandomLanes {
    Lanes operator()(int /*step*/, int /*node*/) { return scramble(count++); }
    uint64_t count = 0;
  };

  /// A signal that differs from its leader in these lanes follows the first that differs alike.
  void refineBy(Lanes lanes) {
    control_.spend(followers_.size() / 8);
    std::map<std::pair<int, Lanes>, Lit> newLeaders;
    for (const int node : followers_) {
      Lit& leader = leaders_[node];
      const Lanes differs = (simulation_.valueOf(positive(node)) ^ simulation_.valueOf(leader)) & lanes;
      if (differs == 0) continue;
      const Lit sign = leader & 1;
      const auto [entry, isFirst] = newLeaders.try_emplace({variableOf(leader), differs}, positive(node) ^ sign);
      leader = isFirst ? kNoLit : entry->second ^ sign;
    }
    dropLeaders();
  }

  void dropLeaders() {
    const auto leads = [this](int node) { return leaders_[node] == kNoLit; };
    followers_.erase(std::remove_if(followers_.begin(), followers_.end(), leads), followers_.end());
  }

  /// Goes on from the simulation's present step. A state counts if the steps to it were allowed.
  void runOn(int steps) {
    for (int step = 1; step <= steps && !followers_.empty(); step++) {
      const Lanes reached = simulation_.alive();
      simulation_.advance(step, random_);
      refineBy(reached);
      if (control_.work() > deadline_) throw PastDeadline();
    }
  }

  /// One pass over the equalities: in the initial states, or one step after all of them held.
  bool holdsAt(int step) {
    MinisatSolver solver(control_);
    const auto start = step == 0 ? Unrolling::Start::InitialState : Unrolling::Start::AnyState;
    Unrolling unrolling(model_, solver, start, control_);
    const auto sidesOf = [&](int at, int node) {
      const Lit own = unrolling.at(at, positive(node));
      return std::pair(own, unrolling.at(at, leaders_[node]));
    };
    const auto equate = [&](std::pair<Lit, Lit> sides) {
      solver.addClause({negate(sides.first), sides.second});
      solver.addClause({sides.first, negate(sides.second)});
    };
    if (step > 0) {
      unrolling.assertConstraints(0);
      for (const int node : followers_) equate(sidesOf(0, node));
    }
    bool holds = true;
    for (const int node : std::vector<int>(followers_)) {
      if (leaders_[node] == kNoLit) continue;
      const auto [own, other] = sidesOf(step, node);
      if (own == other) continue;
      if (!isPossible(solver, {own, negate(other)}) && !isPossible(solver, {negate(own), other})) {
        equate({own, other});
        continue;
      }
      holds = false;
      replay(solver, unrolling, step);
    }
    return holds;
  }

  /// The first lane repeats the solver's model. The others start in its state, with other inputs.
  void replay(MinisatSolver& solver, const Unrolling& unrolling, int step) {
    const auto found = [&](int at, int node) {
      const Lit literal = unrolling.find(at, node);
      const Lanes value = literal != kNoLit && solver.value(literal) ? kAllLanes : 0;
      return model_.isLatch(node) ? value : (value & 1) | (random_(at, node) << 1);
    };
    if (step > 0) {
      for (const int latch : latches_) simulation_.cut(latch, kAllLanes);
    }
    simulation_.advance(0, found);
    for (const int latch : latches_) simulation_.cut(latch, 0);
    if (step == 0) refineBy(kAllLanes);
    runOn(kLaterRunLength);
  }

  /// Nothing if some equality had to be given up, since others may rest on it.
  std::optional<Rows> toClauses() {
    MinisatSolver solver(control_);
    Unrolling state(model_, solver, Unrolling::Start::AnyState, control_);
    Rows clauses;
    const size_t count = followers_.size();
    for (const int node : followers_) {
      const Lit own = state.at(0, positive(node));
      const Lit other = state.at(0, leaders_[node]);
      const std::vector<int> support = latchesUnder(node);
      const int limit = clauses.size() + kMostClausesEach;
      for (const int sign : {0, 1}) {
        const Lit first = own ^ sign;
        const Lit second = other ^ sign ^ 1;
        while (clauses.size() <= limit && isPossible(solver, {first, second})) {
          clauses.add(excludeModel(solver, state, support, {negate(first), negate(second)}));
        }
      }
      if (clauses.size() > limit) leaders_[node] = kNoLit;
    }
    dropLeaders();
    return followers_.size() == count ? std::optional(std::move(clauses)) : std::nullopt;
  }

  /// Those that the node or its leader reads.
  std::vector<int> latchesUnder(int node) {
    std::vector<int> latches;
    std::set<int> seen{0};
    for (std::vector<int> stack{node, variableOf(leaders_[node])}; !stack.empty();) {
      const int next = stack.back();
      stack.pop_back();
      control_.spend(1);
      if (!seen.insert(next).second) continue;
      if (circuit_.isLatch(next)) {
        latches.push_back(next);
      } else {
        stack.insert(stack.end(), {variableOf(circuit_.left(next)), variableOf(circuit_.right(next))});
      }
    }
    return latches;
  }

  /// Adds and gives a minimal clause against the model's state, which has made `wanted` false.
  std::vector<Lit> excludeModel(MinisatSolver& solver, Unrolling& state, Span<int> latches, Span<Lit> wanted) {
    std::vector<Lit> cube;
    for (const int latch : latches) {
      cube.push_back(solver.value(state.find(0, latch)) ? positive(latch) : negative(latch));
    }
    const auto inSolver = [&](const std::vector<Lit>& literals, Lit sign) {
      std::vector<Lit> mapped;
      for (const Lit literal : literals) mapped.push_back(state.at(0, literal ^ sign));
      return mapped;
    };
    for (const Lit tried : std::vector<Lit>(cube)) {
      std::vector<Lit> rest = cube;
      rest.erase(std::remove(rest.begin(), rest.end(), tried), rest.end());
      if (rest.size() == cube.size() || isPossible(solver, inSolver(rest, 0), wanted)) continue;
      const std::set<Lit> core(solver.core().begin(), solver.core().end());
      cube.clear();
      for (const Lit literal : rest) {
        if (core.count(state.at(0, literal)) != 0) cube.push_back(literal);
      }
    }
    solver.addClause(inSolver(cube, 1));
    for (Lit& literal : cube) literal = negate(literal);
    std::sort(cube.begin(), cube.end());
    return cube;
  }

  bool isPossible(MinisatSolver& solver, Span<Lit> assumptions, Span<Lit> oneOf = {}) {
    control_.countSatCall();
    control_.spend(8);
    const Answer answer = solver.solve({assumptions, oneOf, {}, kNoBudget, deadline_});
    if (answer == Answer::Unknown || control_.work() > deadline_) throw PastDeadline();
    return answer == Answer::Satisfiable;
  }

  const Abstraction& model_;
  const Circuit& circuit_;
  uint64_t deadline_;
  Control& control_;
  Simulation simulation_;
  RandomLanes random_;
  std::vector<int> latches_;
  /// For each node, the literal of an earlier one that it seems equal to, if any.
  std::vector<Lit> leaders_;
  /// The nodes that have a leader, in rising order.
  std::vector<int> followers_;
};

}  // namespace

std::optional<Rows> equalSignals(const Abstraction& model, uint64_t deadline, Control& control) {
  try {
    return Correspondence(model, deadline, control).run();
  } catch (const PastDeadline&) {
    return std::nullopt;
  }
}

}  // namespace muskit
