// Unit propagation with two watched literals (Moskewicz et al. 2001). A clause can imply nothing
// while two of its literals are not false, so it is visited only when one of those two becomes
// false, and going back needs no visit at all.
#include <algorithm>

#include "sat/minisat_search.h"

namespace muskit {

MinisatSearch::ClauseRef MinisatSearch::propagateUnits() {
  // A propagation costs more the more clauses there are for each variable.
  const uint64_t count = propagations - std::exchange(reportedPropagations_, propagations);
  control_.spend((count + std::exchange(extraSteps_, 0)) * propagationCost_);
  return propagate();
}

void MinisatSearch::backtrack(int target) {
  if (decisionLevel() <= target) return;
  const int keep = trail_lim[target];
  for (int i = trail.size() - 1; i >= keep; i--) {
    const int variable = var(trail[i]);
    assigns[variable] = Minisat::lbool(uint8_t{2});
    polarity[variable] = static_cast<char>(sign(trail[i]));
    queue_.onUnassigned(variable);
    if (usesScores_ && !order_heap.inHeap(variable)) order_heap.insert(variable);
  }
  qhead = std::min(qhead, keep);
  trail.shrink_(trail.size() - keep);
  trail_lim.shrink_(trail_lim.size() - target);
}

}  // namespace muskit
