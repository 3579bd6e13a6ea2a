#include "sets/hitting_set_solver.h"

#include <cmath>

namespace muskit {

HittingSetSolver::HittingSetSolver(Span<double> weights, Control& control)
    : weights_(weights.copy()),
      solver_(makeSolver(Backend::Minisat, control)),
      minimizer_(*solver_, control),
      variables_(weights.size(), kUnmentioned),
      occurrences_(weights.size()) {}

void HittingSetSolver::add(Span<int> set) {
  std::vector<Lit> clause;
  for (const int element : set) {
    int& variable = variables_[element];
    if (variable == kUnmentioned) {
      variable = solver_->addVariables(1);
      solver_->setPhase(negative(variable));
      minimizer_.addGoal(negative(variable), static_cast<int64_t>(weights_[element]));
      mentioned_.push_back(element);
    }
    occurrences_[element]++;
    clause.push_back(positive(variable));
  }
  solver_->addClause(clause);
}

std::optional<std::vector<int>> HittingSetSolver::lightest(double limit) {
  if (!minimizer_.minimize(std::isinf(limit) ? INT64_MAX : static_cast<int64_t>(limit))) {
    return std::nullopt;
  }
  std::vector<int> set;
  for (const int element : mentioned_) {
    if (solver_->value(positive(variables_[element]))) set.push_back(element);
  }
  std::sort(set.begin(), set.end());
  return set;
}

int HittingSetSolver::mostUseful(Span<int> set) const {
  require(!set.empty(), "the empty set cannot be hit");
  return *std::max_element(set.begin(), set.end(), [this](int a, int b) {
    return occurrences_[a] * weights_[b] < occurrences_[b] * weights_[a];
  });
}

}  // namespace muskit
