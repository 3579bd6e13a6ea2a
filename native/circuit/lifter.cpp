#include "circuit/lifter.h"

#include <algorithm>
#include <limits>

namespace muskit {
namespace {

constexpr float kNeedsNoLatch = std::numeric_limits<float>::infinity();

}  // namespace

Lifter::Lifter(const Abstraction& model, Control& control)
    : model_(model), circuit_(model.circuit()), control_(control), nodes_(circuit_.nodeCount()) {}

Lifter::Lifted Lifter::lift(FrameSolver& solver, Span<Lit> targets,
                            const std::vector<float>& activity) {
  for (const int node : order_) nodes_[node] = {};
  order_.clear();
  for (const Span<Lit> roots : {targets, Span<Lit>(circuit_.constraints())}) {
    for (const Lit root : roots) {
      evaluate(variableOf(root), solver, activity);
      nodes_[variableOf(root)].isNeeded = true;
    }
  }
  Lifted lifted;
  for (auto place = order_.rbegin(); place != order_.rend(); ++place) {
    const int node = *place;
    if (!nodes_[node].isNeeded || node == 0) continue;
    if (!model_.isGate(node)) {
      (model_.isLatch(node) ? lifted.cube : lifted.inputs)
          .push_back(nodes_[node].value ? positive(node) : negative(node));
    } else if (nodes_[node].value) {
      nodes_[variableOf(circuit_.left(node))].isNeeded = true;
      nodes_[variableOf(circuit_.right(node))].isNeeded = true;
    } else {
      nodes_[reasonFor(node)].isNeeded = true;
    }
  }
  std::sort(lifted.cube.begin(), lifted.cube.end());
  control_.spend(order_.size() / 2);
  return lifted;
}

void Lifter::evaluate(int root, FrameSolver& solver, const std::vector<float>& activity) {
  stack_.assign(1, root);
  while (!stack_.empty()) {
    const int node = stack_.back();
    Node& self = nodes_[node];
    if (self.isEvaluated) {
      stack_.pop_back();
      continue;
    }
    if (model_.isGate(node)) {
      const int left = variableOf(circuit_.left(node));
      const int right = variableOf(circuit_.right(node));
      if (!nodes_[left].isEvaluated || !nodes_[right].isEvaluated) {
        stack_.push_back(nodes_[left].isEvaluated ? right : left);
        continue;
      }
      self.value = holds(circuit_.left(node)) && holds(circuit_.right(node));
      self.merit = self.value ? std::min(nodes_[left].merit, nodes_[right].merit)
                              : nodes_[reasonFor(node)].merit;
    } else {
      self.value = solver.valueOf(node);
      self.merit = model_.isLatch(node) ? activity[node] : kNeedsNoLatch;
    }
    self.isEvaluated = true;
    order_.push_back(node);
    stack_.pop_back();
  }
}

int Lifter::reasonFor(int falseGate) const {
  const int left = variableOf(circuit_.left(falseGate));
  const int right = variableOf(circuit_.right(falseGate));
  if (holds(circuit_.left(falseGate))) return right;
  if (holds(circuit_.right(falseGate))) return left;
  if (nodes_[left].isNeeded != nodes_[right].isNeeded) return nodes_[left].isNeeded ? left : right;
  return nodes_[left].merit >= nodes_[right].merit ? left : right;
}

}  // namespace muskit
