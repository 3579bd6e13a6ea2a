#include "circuit/circuit.h"

#include "base/error.h"

namespace muskit {

Circuit::Circuit(int inputs, Span<int> latches, Span<int> gates, Span<Lit> constraints, Lit bad)
    : constraints_(constraints.copy()), bad_(bad) {
  const size_t nodes = size_t{1} + inputs + latches.size() / 2 + gates.size() / 2;
  require(inputs >= 0 && nodes <= INT32_MAX / 2, "a circuit has too many nodes");
  firstLatch_ = 1 + inputs;
  firstGate_ = firstLatch_ + sizeOf(latches) / 2;
  links_.resize(nodes);
  readers_.resize(nodes);
  for (int latch = firstLatch_, i = 0; latch < firstGate_; latch++, i += 2) {
    links_[latch] = {latches[i], latches[i + 1]};
    read(next(latch), nodeCount());
    require(reset(latch) >= Reset::Zero && reset(latch) <= Reset::Free, "a reset is unknown");
  }
  for (int gate = firstGate_, i = 0; gate < nodeCount(); gate++, i += 2) {
    links_[gate] = {gates[i], gates[i + 1]};
    read(left(gate), gate);
    read(right(gate), gate);
  }
  for (const Lit constraint : constraints) read(constraint, nodeCount());
  read(bad, nodeCount());
}

void Circuit::read(Lit literal, int nodesAllowed) {
  require(literal >= 0 && variableOf(literal) < nodesAllowed, "a literal is out of range");
  if (readers_[variableOf(literal)] < 2) readers_[variableOf(literal)]++;
}

std::vector<int> Abstraction::cone() const {
  NodeFlags isInside(circuit_->nodeCount());
  std::vector<Lit> stack = circuit_->constraints();
  stack.push_back(circuit_->bad());
  while (!stack.empty()) {
    const int node = variableOf(stack.back());
    stack.pop_back();
    if (isInside[node] != 0) continue;
    isInside[node] = 1;
    if (isLatch(node)) stack.push_back(circuit_->next(node));
    if (isGate(node)) stack.insert(stack.end(), {circuit_->left(node), circuit_->right(node)});
  }
  std::vector<int> nodes;
  for (int node = 1; node < sizeOf(isInside); node++) {
    if (isInside[node] != 0) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace muskit
