// Restarts (Audemard and Simon 2012, with the moving averages of Biere and Fröhlich 2015). When
// recent lemmas have more glue than usual, the early decisions have led somewhere unfruitful.
// Taking them back costs little, since lemmas, scores and saved values all stay.
#include <algorithm>

#include "sat/minisat_search.h"

namespace muskit {
namespace {

/// Restart when recent lemmas have this many times the usual glue. Rare restarts gave the shortest
/// refutations, on circuits and on pigeonholes.
constexpr double kRestartMargin = 1.5;
constexpr uint64_t kConflictsBetweenRestarts = 50;
/// The number of conflicts that each moving average remembers.
constexpr double kRecentConflicts = 32;
constexpr double kLongRunConflicts = 8192;

}  // namespace

void MinisatSearch::averageLearnt() {
  const auto count = static_cast<double>(conflicts);
  recentGlue_ += (learntGlue_ - recentGlue_) / std::min(count, kRecentConflicts);
  longRunGlue_ += (learntGlue_ - longRunGlue_) / std::min(count, kLongRunConflicts);
  recentLength_ += (static_cast<double>(learnt_.size()) - recentLength_) / kRecentConflicts;
}

bool MinisatSearch::isRestartDue() {
  if (conflicts < lastRestart_ + kConflictsBetweenRestarts) return false;
  if (recentGlue_ <= kRestartMargin * longRunGlue_) return false;
  lastRestart_ = conflicts;
  return true;
}

}  // namespace muskit
