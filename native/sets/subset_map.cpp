#include "sets/subset_map.h"

#include "base/sorted_sets.h"

namespace muskit {

SubsetMap::SubsetMap(int size, Control& control)
    : control_(control),
      solver_(control),
      corrections_(size, control),
      variables_(size, kUnmentioned),
      everything_(complement(size, {})) {}

void SubsetMap::block(Span<int> set, bool isConflict) {
  control_.spend(set.size());
  std::vector<Lit> clause;
  for (const int member : set) {
    int& variable = variables_[member];
    if (variable == kUnmentioned) {
      variable = solver_.addVariables(1);
      // With every decision true, a variable is false only if it must be: models are maximal.
      solver_.setPhase(positive(variable));
      mentioned_.push_back(member);
    }
    clause.push_back(isConflict ? negative(variable) : positive(variable));
  }
  solver_.addClause(clause);
}

void SubsetMap::blockConflict(Span<int> conflict) { block(conflict, true); }

void SubsetMap::blockCorrection(Span<int> correction) {
  block(correction, false);
  corrections_.add(correction);
}

SubsetMap::Seed SubsetMap::maximal() {
  if (solver_.solve({}) != Answer::Satisfiable) return std::nullopt;
  return modelWithin(everything_, true);
}

SubsetMap::Seed SubsetMap::maximalWithin(Span<int> scope) {
  if (solver_.solve({exclusionsOutside(scope)}) != Answer::Satisfiable) return std::nullopt;
  return modelWithin(scope, true);
}

SubsetMap::Seed SubsetMap::maximalPreferring(Span<int> order) {
  std::vector<Lit> preferred;
  for (const int member : order) {
    if (variables_[member] != kUnmentioned) preferred.push_back(positive(variables_[member]));
  }
  if (solver_.solve({{}, {}, preferred}) != Answer::Satisfiable) return std::nullopt;
  return modelWithin(everything_, true);
}

SubsetMap::Seed SubsetMap::minimalWithin(Span<int> scope) {
  std::vector<Lit> preferred(mentioned_.size());
  for (int variable = 0; variable < sizeOf(preferred); variable++) {
    preferred[variable] = negative(variable);
  }
  if (solver_.solve({exclusionsOutside(scope), {}, preferred}) != Answer::Satisfiable) {
    return std::nullopt;
  }
  return modelWithin(scope, false);
}

std::vector<Lit> SubsetMap::exclusionsOutside(Span<int> scope) const {
  std::vector<uint8_t> isInside(mentioned_.size());
  for (const int member : scope) {
    if (variables_[member] != kUnmentioned) isInside[variables_[member]] = 1;
  }
  std::vector<Lit> exclusions;
  for (int variable = 0; variable < sizeOf(isInside); variable++) {
    if (isInside[variable] == 0) exclusions.push_back(negative(variable));
  }
  return exclusions;
}

std::vector<int> SubsetMap::modelWithin(Span<int> scope, bool takesUnmentioned) {
  control_.spend(scope.size() / 16);
  std::vector<int> seed;
  seed.reserve(scope.size());
  for (const int member : scope) {
    const int variable = variables_[member];
    if (variable == kUnmentioned ? takesUnmentioned : solver_.value(positive(variable))) {
      seed.push_back(member);
    }
  }
  return seed;
}

}  // namespace muskit
