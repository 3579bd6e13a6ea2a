#include "ltl/formulas.h"

#include <algorithm>

#include "base/error.h"

namespace muskit {

LtlFormulas::LtlFormulas(Span<int> nodes, Span<Lit> roots) : roots_(roots.copy()) {
  const auto isKnown = [this](Lit literal) {
    return literal >= 0 && variableOf(literal) < sizeOf(nodes_);
  };
  nodes_.push_back({Operator::False, 0, 0, 0});
  for (size_t i = 3; i + 2 < nodes.size(); i += 3) {
    const auto kind = static_cast<Operator>(nodes[i]);
    require(kind > Operator::False && kind <= Operator::Until && isKnown(nodes[i + 1]) &&
                isKnown(nodes[i + 2]),
            "a formula is malformed");
    const int horizon = std::max(nodes_[variableOf(nodes[i + 1])].horizon,
                                 nodes_[variableOf(nodes[i + 2])].horizon);
    nodes_.push_back(
        {kind, nodes[i + 1], nodes[i + 2], horizon + (kind == Operator::Next ? 1 : 0)});
  }
  for (const Lit root : roots) require(isKnown(root), "a formula is missing");
}

int LtlFormulas::horizonOf(Span<int> subset) const {
  int most = 0;
  for (const int formula : subset) most = std::max(most, nodes_[variableOf(root(formula))].horizon);
  return most;
}

std::vector<int> LtlFormulas::brokenBy(const Lasso& word, Control& control) const {
  const int length = sizeOf(word.letters);
  std::vector<bool> values(nodes_.size() * length);
  const auto value = [&](int node, int step) { return values[size_t{1} * node * length + step]; };
  const auto holds = [&](Lit literal, int step) {
    return value(variableOf(literal), step) != isNegative(literal);
  };
  for (int step = 0; step < length; step++) {
    for (const int atom : word.letters[step]) value(atom, step) = true;
  }
  for (int node = 1; node < sizeOf(nodes_); node++) {
    const auto [kind, left, right, horizon] = nodes_[node];
    control.spend(1 + length / 8);
    // The first pass settles an until at the start of the loop, and the second everywhere.
    for (int passes = kind == Operator::Until ? 2 : 1; passes > 0; passes--) {
      for (int step = length - 1, next = word.loopStart; step >= 0; next = step--) {
        if (kind == Operator::And) value(node, step) = holds(left, step) && holds(right, step);
        if (kind == Operator::Next) value(node, step) = holds(left, next);
        if (kind == Operator::Until) {
          value(node, step) = holds(right, step) || (holds(left, step) && value(node, next));
        }
      }
    }
  }
  std::vector<int> broken;
  for (int formula = 0; formula < size(); formula++) {
    if (!holds(root(formula), 0)) broken.push_back(formula);
  }
  return broken;
}

}  // namespace muskit
