// Learning from a conflict (Marques-Silva and Sakallah 1996; Zhang et al. 2001). The false clause
// is resolved with the reasons of its literals, latest first, until one literal of the current
// level is left: the first unique implication point, or UIP. The result is a lemma that becomes
// unit on an earlier level, so the search jumps back there and cannot repeat the conflict.
#include <algorithm>

#include "sat/minisat_search.h"

namespace muskit {

void MinisatSearch::noteResolved(ClauseRef ref) {
  // Lemmas full of selectors are as slow to propagate as they are to resolve.
  extraSteps_ += ca[ref].size() / 4;
  if (ca[ref].learnt()) lemmas_[tagOf(ref)].wasUsed = true;
  if (factLevel_ > 0) resolved_.push_back(ref);
}

int MinisatSearch::analyzeConflict(ClauseRef conflict, int givenLevels) {
  conflicts++;
  learnt_.assign(1, kNoLit);
  resolved_.clear();
  analyzed_.clear();
  // The literals of the current level that are still to be resolved.
  int open = 0;
  int position = trail.size();
  for (ClauseRef ref = conflict;; ref = reason(var(trail[position]))) {
    noteResolved(ref);
    for (const Lit literal : literalsOf(ref)) {
      const int variable = variableOf(literal);
      if (seen[variable] != Unmarked || level(variable) <= factLevel_) continue;
      seen[variable] = InClause;
      analyzed_.push_back(variable);
      if (level(variable) == decisionLevel()) {
        open++;
      } else {
        learnt_.push_back(literal);
      }
    }
    do position--;
    while (seen[var(trail[position])] == Unmarked);
    if (--open == 0) break;
  }
  learnt_[0] = negate(toInt(trail[position]));

  extraSteps_ += analyzed_.size();
  measureDensity();
  learntGlue_ = countGlue(givenLevels);
  minimizeLearnt();
  for (const int variable : analyzed_) seen[variable] = Unmarked;
  bumpAnalyzed(givenLevels);
  averageLearnt();

  if (learnt_.size() == 1) return factLevel_;
  // Assumptions go last, where the search for a new watch seldom gets to.
  std::partition(learnt_.begin() + 1, learnt_.end(),
                 [&](Lit literal) { return levelOf(literal) > givenLevels; });
  // The second watch is the literal that a jump back frees first.
  std::iter_swap(learnt_.begin() + 1,
                 std::max_element(learnt_.begin() + 1, learnt_.end(),
                                  [this](Lit a, Lit b) { return levelOf(a) < levelOf(b); }));
  return levelOf(learnt_[1]);
}

/// The glue of a lemma is its number of decision levels (Audemard and Simon 2009). The given levels
/// are left out, or assumptions would make every lemma look bad (Audemard, Lagniez and Simon 2013).
int MinisatSearch::countGlue(int givenLevels) {
  if (sizeOf(levelStamps_) <= decisionLevel()) levelStamps_.resize(decisionLevel() + 1);
  int glue = 0;
  for (const Lit literal : learnt_) {
    const int at = levelOf(literal);
    if (std::exchange(levelStamps_[at], conflicts) != conflicts && at > givenLevels) glue++;
  }
  return glue;
}

}  // namespace muskit
