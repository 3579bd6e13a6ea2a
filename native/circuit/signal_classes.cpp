#include "circuit/signal_classes.h"

#include <algorithm>
#include <map>

namespace muskit {
namespace {

/// The length of the random runs from the initial states, and from a state that a solver found.
constexpr int kFirstRunLength = 64;
constexpr int kLaterRunLength = 3;

}  // namespace

SignalClasses::SignalClasses(const Abstraction& model, Signals signals, Control& control)
    : model_(model),
      control_(control),
      simulation_(model.circuit(), control),
      leaders_(model.circuit().nodeCount(), kNoLit) {
  const Circuit& circuit = model.circuit();
  simulation_.cutLike(model);
  const auto given = [this](int /*step*/, int /*node*/) { return random(); };
  simulation_.advance(0, given);
  const auto isSignal = [this](Lit literal) {
    return literal <= kTrue || leaders_[variableOf(literal)] != kNoLit;
  };
  for (const int node : model.cone()) {
    if (model.isLatch(node)) latches_.push_back(node);
    if (model.isLatch(node) || (signals == Signals::WithGates && model.isGate(node) &&
                                isSignal(circuit.left(node)) && isSignal(circuit.right(node)))) {
      // At first each follows the constant that it is in one run.
      leaders_[node] = (simulation_.valueOf(positive(node)) & 1) != 0 ? kTrue : kFalse;
      followers_.push_back(node);
    }
  }
  refineBy(kAllLanes);
  runOn(kFirstRunLength);
}

std::vector<int> SignalClasses::claims() const {
  const Circuit& circuit = model_.circuit();
  const auto merged = [this](Lit literal) {
    const Lit leader = leaders_[variableOf(literal)];
    return leader == kNoLit ? literal : leader ^ (literal & 1);
  };
  const auto operandsOf = [&](int gate) {
    const Lit left = merged(circuit.left(gate));
    const Lit right = merged(circuit.right(gate));
    return std::pair(std::min(left, right), std::max(left, right));
  };
  const auto isImplied = [&](int gate) {
    const auto [low, high] = operandsOf(gate);
    const Lit leader = leaders_[gate];
    if (low == kFalse || low == negate(high)) return leader == kFalse;
    if (low == kTrue || low == high) return leader == high;
    return !isNegative(leader) && circuit.isGate(variableOf(leader)) &&
           operandsOf(variableOf(leader)) == std::pair(low, high);
  };
  control_.spend(followers_.size() / 4);
  std::vector<int> nodes;
  for (const int node : followers_) {
    if (!circuit.isGate(node) || !isImplied(node)) nodes.push_back(node);
  }
  return nodes;
}

void SignalClasses::refineFrom(SatSolver& solver, const Unrolling& unrolling, bool isInitial) {
  // The first lane repeats the model. The others start in its state, with other inputs.
  const auto given = [&](int step, int node) {
    const Lit literal = unrolling.find(step, node);
    const Lanes value = literal != kNoLit && solver.value(literal) ? kAllLanes : 0;
    return model_.isLatch(node) ? value : (value & 1) | (random() << 1);
  };
  for (const int latch : latches_) simulation_.cut(latch, isInitial ? 0 : kAllLanes);
  simulation_.advance(0, given);
  for (const int latch : latches_) simulation_.cut(latch, 0);
  if (isInitial) refineBy(kAllLanes);
  runOn(kLaterRunLength);
}

void SignalClasses::giveUp(int node) {
  leaders_[node] = kNoLit;
  followers_.erase(std::lower_bound(followers_.begin(), followers_.end(), node));
}

/// A state counts if the steps that led to it kept the constraints.
void SignalClasses::runOn(int steps) {
  const auto given = [this](int /*step*/, int /*node*/) { return random(); };
  for (int step = 1; step <= steps && !followers_.empty(); step++) {
    const Lanes reached = simulation_.alive();
    simulation_.advance(step, given);
    refineBy(reached);
  }
}

/// A signal that differs from its leader in these lanes follows the first that differs alike.
void SignalClasses::refineBy(Lanes lanes) {
  control_.spend(followers_.size() / 8);
  std::map<std::pair<int, Lanes>, Lit> newLeaders;
  for (const int node : followers_) {
    Lit& leader = leaders_[node];
    const Lanes differs =
        (simulation_.valueOf(positive(node)) ^ simulation_.valueOf(leader)) & lanes;
    if (differs == 0) continue;
    const Lit sign = leader & 1;
    const auto [entry, isFirst] =
        newLeaders.try_emplace({variableOf(leader), differs}, positive(node) ^ sign);
    leader = isFirst ? kNoLit : entry->second ^ sign;
  }
  const auto leads = [this](int node) { return leaders_[node] == kNoLit; };
  followers_.erase(std::remove_if(followers_.begin(), followers_.end(), leads), followers_.end());
}

}  // namespace muskit
