#include "circuit/ic3.h"

#include <algorithm>

#include "circuit/stuck_latches.h"

namespace muskit {
namespace {

/// Blocking obstacles makes lemmas stronger and each one dearer. It starts to pay when the lemmas
/// so far are so weak that one cube has had this many predecessors.
constexpr int kManyPredecessors = 10;

Rows withStuckLatches(Rows known, const Abstraction& model, Control& control) {
  const Rows stuck = stuckLatches(model, control);
  for (int i = 0; i < stuck.size(); i++) known.add(stuck[i]);
  return known;
}

}  // namespace

Ic3::Ic3(const Abstraction& model, Rows known, Control& control)
    : circuit_(model.circuit()),
      control_(control),
      frames_(model, withStuckLatches(std::move(known), model, control), control),
      generalizer_(model, frames_, control) {}

void Ic3::advance(uint64_t work) {
  const uint64_t end = control_.work() + work;
  while (!invariant && !stimulus && control_.work() < end) {
    if (!obligations_.empty()) {
      const Obligation obligation = obligations_.top();
      obligations_.pop();
      discharge(obligation);
    } else if (frames_.solver(frames_.top()).hasBadState()) {
      doomed_.clear();
      oblige(generalizer_.badState(frames_.top()), -1, frames_.top());
    } else {
      frames_.extend();
      propagate();
    }
  }
}

void Ic3::oblige(Lifter::Lifted states, int successor, int level) {
  // In frame 0 the latches are constants, so the lifted cube agrees with their resets.
  const bool isReachable = generalizer_.holdsInitialState(states.cube);
  doomed_.push_back({std::move(states), successor});
  if (isReachable) stimulus = traceFrom(sizeOf(doomed_) - 1);
  obligations_.push({level, sizeOf(doomed_) - 1});
}

void Ic3::discharge(Obligation obligation) {
  Cube cube = doomed_[obligation.doomed].states.cube;
  int blockedAt = frames_.levelExcluding(cube, obligation.level);
  if (blockedAt < 0) {
    if (!generalizer_.tryToBlock(cube, obligation.level)) {
      doomed_[obligation.doomed].predecessors++;
      const int below = obligation.level - 1;
      oblige(generalizer_.predecessor(below, cube), obligation.doomed, below);
      obligations_.push(obligation);
      return;
    }
    const int successor = doomed_[obligation.doomed].successor;
    const bool isStubborn = successor >= 0 && doomed_[successor].predecessors > kManyPredecessors;
    blockedAt = generalizer_.learn(std::move(cube), obligation.level, isStubborn);
  }
  // These states must go from every frame in the end, and this finds long counterexamples early.
  if (blockedAt < frames_.top()) obligations_.push({blockedAt + 1, obligation.doomed});
}

void Ic3::propagate() {
  // A new lemma strengthens every frame below it too, so without a full pass now and then two
  // equal frames could go unnoticed. One in each round would be quadratic in a deep search.
  int first = std::max(frames_.takeLowestChanged(), 1);
  if (frames_.top() >= nextFullPass_) {
    first = 1;
    nextFullPass_ = frames_.top() + frames_.top() / 4;
  }
  for (int level = first; level < frames_.top(); level++) {
    std::vector<Frames::Lemma> lemmas = frames_.lemmasAt(level);
    std::stable_sort(lemmas.begin(), lemmas.end(),
                     [](const auto& a, const auto& b) { return a.cube.size() < b.cube.size(); });
    for (Frames::Lemma& lemma : lemmas) {
      if (frames_.levelExcluding(lemma.cube, level + 1) >= 0) continue;
      const size_t size = lemma.cube.size();
      if (!generalizer_.tryToBlock(lemma.cube, level + 1)) continue;
      frames_.add(lemma.cube, level + 1, lemma.cube.size() < size ? 1 : level + 1);
    }
    if (frames_.lemmasAt(level).empty()) {
      invariant = frames_.clausesOf(level);
      return;
    }
  }
}

Trace Ic3::traceFrom(int doomed) const {
  Trace trace;
  for (; doomed >= 0; doomed = doomed_[doomed].successor) {
    std::vector<bool>& values = trace.emplace_back(circuit_.nodeCount());
    const auto& [cube, inputs] = doomed_[doomed].states;
    for (const Lit literal : cube) values[variableOf(literal)] = !isNegative(literal);
    for (const Lit literal : inputs) values[variableOf(literal)] = !isNegative(literal);
  }
  return trace;
}

}  // namespace muskit
