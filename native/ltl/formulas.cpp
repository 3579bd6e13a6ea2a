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
    require(kind > Operator::False && kind <= Operator::Since && isKnown(nodes[i + 1]) &&
                isKnown(nodes[i + 2]),
            "a formula is malformed");
    const int horizon = std::max(nodes_[variableOf(nodes[i + 1])].horizon,
                                 nodes_[variableOf(nodes[i + 2])].horizon);
    const bool isStep = kind == Operator::Next || kind == Operator::Yesterday;
    nodes_.push_back({kind, nodes[i + 1], nodes[i + 2], horizon + (isStep ? 1 : 0)});
  }
  for (const Lit root : roots) require(isKnown(root), "a formula is missing");
}

int LtlFormulas::horizonOf(Span<int> subset) const {
  int most = 0;
  for (const int formula : subset) most = std::max(most, nodes_[variableOf(root(formula))].horizon);
  return most;
}

std::vector<int> LtlFormulas::brokenBy(const Lasso& word, Control& control) const {
  // Each past operator in a nest can take one more round to settle.
  for (int rounds = 1;; rounds *= 2) {
    if (auto broken = brokenIfPeriodic(word, rounds, control)) return std::move(*broken);
  }
}

/// Writes the loop out this many times, and takes the last for all that follow. Nothing if a past
/// operator would have other values in the round after it.
std::optional<std::vector<int>> LtlFormulas::brokenIfPeriodic(const Lasso& word, int rounds,
                                                              Control& control) const {
  const int period = sizeOf(word.letters) - word.loopStart;
  const int length = word.loopStart + rounds * period;
  const int loopStart = length - period;
  std::vector<bool> values(nodes_.size() * length);
  const auto value = [&](int node, int step) { return values[size_t{1} * node * length + step]; };
  const auto holds = [&](Lit literal, int step) {
    return value(variableOf(literal), step) != isNegative(literal);
  };
  for (int step = 0; step < length; step++) {
    const int letter = std::min(step, word.loopStart) + std::max(step - word.loopStart, 0) % period;
    for (const int atom : word.letters[letter]) value(atom, step) = true;
  }
  for (int node = 1; node < sizeOf(nodes_); node++) {
    const auto [kind, left, right, horizon] = nodes_[node];
    control.spend(1 + length / 8);
    if (kind == Operator::Yesterday || kind == Operator::Since) {
      const auto after = [&, formula = nodes_[node]](int before, int step) {
        if (formula.kind == Operator::Yesterday) return before >= 0 && holds(formula.left, before);
        return holds(formula.right, step) ||
               (before >= 0 && holds(formula.left, step) && value(node, before));
      };
      for (int step = 0; step < length; step++) value(node, step) = after(step - 1, step);
      if (value(node, loopStart) != after(length - 1, loopStart)) return std::nullopt;
      continue;
    }
    // The first pass settles an until at the start of the loop, and the second everywhere.
    for (int passes = kind == Operator::Until ? 2 : 1; passes > 0; passes--) {
      for (int step = length - 1, next = loopStart; step >= 0; next = step--) {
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
