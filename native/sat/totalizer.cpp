#include "sat/totalizer.h"

#include <algorithm>

namespace muskit {

Totalizer::Totalizer(SatSolver& solver, Span<Lit> inputs) : solver_(&solver) {
  for (const Lit input : inputs) nodes_.push_back({-1, -1, 1, {input}});
  for (int left = 0; left + 1 < sizeOf(nodes_); left += 2) {
    nodes_.push_back({left, left + 1, nodes_[left].inputs + nodes_[left + 1].inputs, {}});
  }
}

Lit Totalizer::atLeast(int count) {
  for (Node& node : nodes_) extend(node, std::min(count, node.inputs));
  return nodes_.back().outputs[count - 1];
}

void Totalizer::extend(Node& node, int count) {
  std::vector<Lit> clause;
  for (int total = sizeOf(node.outputs) + 1; total <= count; total++) {
    node.outputs.push_back(solver_->newLiteral());
    const std::vector<Lit>& left = nodes_[node.left].outputs;
    const std::vector<Lit>& right = nodes_[node.right].outputs;
    for (int i = std::max(0, total - sizeOf(right)); i <= std::min(total, sizeOf(left)); i++) {
      clause.assign(1, node.outputs.back());
      if (i > 0) clause.push_back(negate(left[i - 1]));
      if (i < total) clause.push_back(negate(right[total - i - 1]));
      solver_->addClause(clause);
    }
  }
}

}  // namespace muskit
