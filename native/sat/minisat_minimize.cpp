// Shortening a lemma (Sörensson and Biere 2009). A literal can go if every path back through its
// reasons ends in other literals of the lemma, since resolving along those paths removes it and
// adds nothing. Each variable is judged once, and `seen` keeps the verdict.
#include <algorithm>

#include "sat/minisat_search.h"

namespace muskit {
namespace {

/// Bounds the recursion, whatever the input.
constexpr int kMinimizeDepth = 100;

}  // namespace

void MinisatSearch::minimizeLearnt() {
  marked_.clear();
  const auto kept = std::partition(learnt_.begin() + 1, learnt_.end(), [this](Lit literal) {
    return !isImplied(variableOf(literal), 0);
  });
  if (factLevel_ > 0) {
    std::for_each(kept, learnt_.end(), [this](Lit literal) { traceRemoved(variableOf(literal)); });
  }
  learnt_.erase(kept, learnt_.end());
  for (const int variable : marked_) seen[variable] = Unmarked;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kMinimizeDepth
bool MinisatSearch::isImplied(int variable, int depth) {
  if (reason(variable) == kNoClause || depth > kMinimizeDepth) return false;
  for (const Lit literal : literalsOf(reason(variable))) {
    const int other = variableOf(literal);
    if (other == variable || level(other) <= factLevel_) continue;
    if (seen[other] == Unmarked) {
      // On a level where the lemma has no literal, the path would end in that level's decision.
      const bool implied = levelStamps_[level(other)] == conflicts && isImplied(other, depth + 1);
      seen[other] = implied ? Redundant : Needed;
      marked_.push_back(other);
    }
    if (seen[other] == Needed) return false;
  }
  return true;
}

/// Records the reasons that made a literal redundant, which a proof needs.
void MinisatSearch::traceRemoved(int variable) {
  stack_.assign(1, variable);
  while (!stack_.empty()) {
    const ClauseRef ref = reason(stack_.back());
    stack_.pop_back();
    resolved_.push_back(ref);
    for (const Lit literal : literalsOf(ref)) {
      if (seen[variableOf(literal)] != Redundant) continue;
      seen[variableOf(literal)] = Traced;
      stack_.push_back(variableOf(literal));
    }
  }
}

}  // namespace muskit
