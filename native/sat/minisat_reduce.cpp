// Forgetting lemmas (Audemard and Simon 2009). Every lemma slows propagation, and few are ever
// used again. Those with little glue, and those that took part in a recent conflict, are the most
// likely to be. The pauses between reductions grow, so that the search still comes to an end.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "sat/minisat_search.h"

namespace muskit {
namespace {

/// Conflicts between reductions, times the square root of their number so far.
constexpr double kReductionInterval = 1000;
/// Lemmas up to this glue stay as long as they keep taking part in conflicts.
constexpr int kGoodGlue = 6;

}  // namespace

bool MinisatSearch::reduceIfDue() {
  const auto elapsed = static_cast<double>(conflicts - lastReduction_);
  if (elapsed < kReductionInterval * std::sqrt(static_cast<double>(reductions_ + 1))) return false;
  lastReduction_ = conflicts;
  reductions_++;
  // These sort from best to worst: used before unused, then by glue, then by length.
  std::vector<std::tuple<bool, int, int, Lemma*>> candidates;
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref == kNoClause || lemma.isPermanent) continue;
    const Minisat::Clause& clause = ca[lemma.ref];
    const bool wasUsed = std::exchange(lemma.wasUsed, false);
    if (clause.size() == 2 || (wasUsed && lemma.glue <= kGoodGlue) || isReason(lemma.ref)) continue;
    candidates.emplace_back(!wasUsed, lemma.glue, clause.size(), &lemma);
  }
  const auto half = candidates.begin() + sizeOf(candidates) / 2;
  std::nth_element(candidates.begin(), half, candidates.end());
  // That leaves another order in each C++ library, and the order of discards steers the search.
  std::sort(half, candidates.end());
  std::for_each(half, candidates.end(), [this](auto& worse) { discardLemma(*std::get<3>(worse)); });
  finishDetaching();
  checkGarbage();
  return true;
}

}  // namespace muskit
