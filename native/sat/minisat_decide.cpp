// Decisions. A variable of recent conflicts is likely to lead to the next one, so the search stays
// in the part of the formula that is hard. Two orders follow that idea.
//
// Scores that decay (VSIDS: Moskewicz et al. 2001, in the form of Eén and Sörensson 2003) guide a
// hard call better. A move-to-front queue (Ryan 2004; Biere and Fröhlich 2015) needs no heap, whose
// upkeep is most of the time of an easy call. The conflicts of recent calls choose between them.
//
// A variable gets the value that it last had (Pipatsrisawat and Darwiche 2007), so that a jump
// back does not lose the parts of the formula that were already satisfied.
#include <algorithm>

#include "sat/minisat_search.h"

namespace muskit {
namespace {

/// A long memory gave the shortest refutations, on circuits and on pigeonholes.
constexpr double kScoreDecay = 0.97;
/// Scores pay in calls with this many conflicts on average; below, keeping the heap costs more.
constexpr double kConflictsForScores = 6;
/// The number of calls that this average remembers.
constexpr double kRecentCalls = 16;
/// A call that began with the queue turns to scores after this many conflicts.
constexpr int kConflictsBeforeScores = 50;
/// Building the heap visits every variable, so a large formula waits longer: for its number of
/// variables divided by this.
constexpr int kVariablesPerConflict = 1000;

}  // namespace

void MinisatSearch::chooseOrder(uint64_t lastCallConflicts) {
  const double last =
      std::min<double>(static_cast<double>(lastCallConflicts), kConflictsBeforeScores);
  recentConflicts_ += (last - recentConflicts_) / kRecentCalls;
  // The gap keeps the choice from changing with every call.
  if (recentConflicts_ > kConflictsForScores) useScores(true);
  if (recentConflicts_ < kConflictsForScores / 2) useScores(false);
}

void MinisatSearch::useScores(bool isOn) {
  if (std::exchange(usesScores_, isOn) == isOn) return;
  order_heap.clear();
  for (int variable = 0; isOn && variable < nVars(); variable++) order_heap.insert(variable);
}

int MinisatSearch::bestScored() {
  while (!order_heap.empty() && isAssigned(order_heap[0])) order_heap.removeMin();
  return order_heap.empty() ? -1 : order_heap[0];
}

bool MinisatSearch::decideFreely() {
  size_t visited = 0;
  const auto isTaken = [&](int candidate) {
    visited++;
    return isAssigned(candidate);
  };
  const int variable = usesScores_ ? bestScored() : queue_.next(isTaken);
  countSkipped(visited);
  if (variable < 0) return false;
  // A phase that the user set comes before the saved one.
  const int hint = toInt(user_pol[variable]);
  decide(positive(variable) + (hint < 2 ? hint : polarity[variable]));
  return true;
}

/// Moves the variables of the last conflict forward, but for assumptions, which are never chosen.
void MinisatSearch::bumpAnalyzed(int givenLevels) {
  const auto isGiven = [&](int variable) {
    return level(variable) <= givenLevels && reason(variable) == kNoClause;
  };
  analyzed_.erase(std::remove_if(analyzed_.begin(), analyzed_.end(), isGiven), analyzed_.end());
  for (const int variable : analyzed_) varBumpActivity(variable);
  var_inc /= kScoreDecay;
  if (usesScores_) return;
  // They keep their order among themselves.
  std::sort(analyzed_.begin(), analyzed_.end(),
            [this](int a, int b) { return queue_.priority(a) < queue_.priority(b); });
  for (const int variable : analyzed_) queue_.moveToFront(variable);
  if (conflictsInCall() > std::max(kConflictsBeforeScores, nVars() / kVariablesPerConflict))
    useScores(true);
}

}  // namespace muskit
