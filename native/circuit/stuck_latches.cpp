#include "circuit/stuck_latches.h"

#include <algorithm>

namespace muskit {

Rows stuckLatches(const Abstraction& model, Control& control) {
  const Circuit& circuit = model.circuit();
  const std::vector<int> cone = model.cone();
  std::vector<Lit> stuck;
  for (const int node : cone) {
    if (!model.isLatch(node) || circuit.reset(node) == Reset::Free) continue;
    stuck.push_back(circuit.reset(node) == Reset::One ? positive(node) : negative(node));
  }
  // Each pass takes one step, so a long pipeline is given up and left to IC3.
  constexpr int kMostPasses = 100;
  std::vector<uint8_t> isCertain(size_t{2} * circuit.nodeCount());
  isCertain[kTrue] = 1;
  for (const Lit literal : stuck) isCertain[literal] = 1;
  Rows units;
  for (int pass = 0; pass < kMostPasses && !stuck.empty(); pass++) {
    control.spend(cone.size() / 16);
    for (const int node : cone) {
      if (!model.isGate(node)) continue;
      const Lit left = circuit.left(node);
      const Lit right = circuit.right(node);
      isCertain[positive(node)] = isCertain[left] & isCertain[right];
      isCertain[negative(node)] = isCertain[negate(left)] | isCertain[negate(right)];
    }
    const auto moved = std::stable_partition(stuck.begin(), stuck.end(), [&](Lit literal) {
      return isCertain[circuit.nextOf(literal)] != 0;
    });
    if (moved == stuck.end()) {
      for (const Lit literal : stuck) units.add({literal});
      break;
    }
    std::for_each(moved, stuck.end(), [&](Lit literal) { isCertain[literal] = 0; });
    stuck.erase(moved, stuck.end());
  }
  return units;
}

}  // namespace muskit
