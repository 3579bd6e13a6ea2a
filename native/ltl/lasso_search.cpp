#include "ltl/lasso_search.h"

#include <algorithm>

#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// Most sets of requirements have a model this short, or fail within as many steps.
constexpr int kFirstLength = 3;
/// Each satisfiable query assigns all steps, so rare long models are left to the prover.
constexpr int kLongest = 24;

}  // namespace

LassoSearch::LassoSearch(const LtlFormulas& formulas, Control& control)
    : tableau_(Tableau::of(formulas, complement(formulas.size(), {}), Tableau::Activation::ByInputs,
                           control)),
      model_(tableau_.circuit),
      solver_(control),
      unrolling_(model_, solver_, Unrolling::Start::InitialState, control) {
  // Asked for before all else, the activators get variables that follow each other.
  for (int formula = 0; formula < formulas.size(); formula++) {
    firstActivator_ = variableOf(unrolling_.at(0, Tableau::activatorOf(formula))) - formula;
  }
  unrolling_.assertConstraints(0);
  reach(kFirstLength);
}

void LassoSearch::reach(int length) {
  while (length <= kLongest && sizeOf(closings_) < length) {
    const int step = sizeOf(closings_) + 1;
    unrolling_.assertConstraints(step);
    closings_.push_back(unrolling_.at(step, tableau_.circuit.bad()));
  }
}

std::vector<Lit> LassoSearch::activatorsOf(Span<int> subset) const {
  std::vector<Lit> activators;
  for (const int formula : subset) activators.push_back(positive(firstActivator_ + formula));
  return activators;
}

std::optional<Lasso> LassoSearch::find(Span<int> subset, Span<int> preferred) {
  if (solver_.solve({activatorsOf(subset), closings_, activatorsOf(preferred)}) !=
      Answer::Satisfiable) {
    return std::nullopt;
  }
  const auto isTrue = [this](Lit literal) { return literal != kNoLit && solver_.value(literal); };
  const auto closing = std::find_if(closings_.begin(), closings_.end(), isTrue);
  return tableau_.lassoOf(
      static_cast<int>(closing - closings_.begin()) + 1,
      [&](int step, int input) { return isTrue(unrolling_.find(step, input)); });
}

bool LassoSearch::refutes(Span<int> subset) {
  return solver_.solve({activatorsOf(subset)}) == Answer::Unsatisfiable;
}

std::vector<int> LassoSearch::core() const {
  std::vector<int> members;
  for (const Lit activator : solver_.core()) {
    members.push_back(variableOf(activator) - firstActivator_);
  }
  std::sort(members.begin(), members.end());
  return members;
}

void LassoSearch::exclude(Span<int> conflict) {
  std::vector<Lit> clause = activatorsOf(conflict);
  for (Lit& literal : clause) literal = negate(literal);
  solver_.addClause(clause);
}

}  // namespace muskit
