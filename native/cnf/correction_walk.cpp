#include "cnf/correction_walk.h"

#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// Every move updates the cores of its members, so the pool is emptied at this many members.
constexpr size_t kMostPoolWeight = 2'000'000;
constexpr int64_t kMostBudgets = 1 << 20;

}  // namespace

CorrectionWalk::CorrectionWalk(const Cnf& cnf, Backend backend, int64_t seed, Control& control)
    : cnf_(cnf),
      control_(control),
      solver_(cnf, backend, control),
      random_(scramble(seed)),
      pool_(cnf.size(), control),
      isKept_(cnf.size()),
      isAlwaysFalse_(cnf.size()),
      rotator_(cnf, isKept_, model_, pool_, random_, control),
      isLate_(cnf.size()) {}

Answer CorrectionWalk::advance(int64_t budget) {
  if (stage_ == Stage::Arrived && !startStep()) return Answer::Unsatisfiable;
  int candidate = kNoGroup;
  if (stage_ == Stage::Relaxing) {
    applyKept();
    if (!meetEveryCore()) return Answer::Unsatisfiable;
  } else {
    candidate = *std::find_if(correction().begin(), correction().end(),
                              [this](int group) { return !pool_.isNeeded(group); });
  }

  const Answer answer = solveWith(candidate, budget == kNoBudget ? budget : patience_ * budget);
  patience_ = answer == Answer::Unknown ? std::min(2 * patience_, kMostBudgets) : 1;
  if (answer == Answer::Unsatisfiable) {
    pool_.addCore(solver_.core());
    if (solver_.core().size() == 1) isAlwaysFalse_[solver_.core()[0]] = 1;
  } else if (answer == Answer::Satisfiable) {
    model_ = solver_.model();
    for (const int group : difference(correction(), solver_.correction())) pool_.remove(group);
    stage_ = Stage::Minimizing;
  }
  if (stage_ == Stage::Relaxing || !pool_.isMinimal()) return Answer::Unknown;
  stage_ = Stage::Arrived;
  rotator_.start();
  return Answer::Satisfiable;
}

/// False if every MCS must hold all of the last one.
bool CorrectionWalk::startStep() {
  rotator_.stop();
  std::vector<int> movable;
  std::copy_if(correction().begin(), correction().end(), std::back_inserter(movable),
               [this](int group) { return isAlwaysFalse_[group] == 0; });
  if (movable.empty()) return false;
  if (pool_.weight() > kMostPoolWeight) pool_.forgetSpareCores();
  insisted_ = movable[random_.below(sizeOf(movable))];
  pool_.remove(insisted_);
  stage_ = Stage::Relaxing;
  return true;
}

void CorrectionWalk::applyKept() {
  for (const int group : std::exchange(toKeep_, {})) {
    if (std::exchange(isKept_[group], 1) != 0) continue;
    solver_.keep(group);
    if (pool_.has(group)) pool_.remove(group);
  }
}

/// False if a core has only kept groups.
bool CorrectionWalk::meetEveryCore() {
  for (int core = pool_.missedCore(); core != CorePool::kNoCore; core = pool_.missedCore()) {
    const int group = memberToGiveUp(pool_.core(core));
    if (group == kNoGroup) return false;
    pool_.add(group);
    isLate_[group] = 1;
  }
  return true;
}

/// A member of many cores ends the step soonest. Half of the choices are random, so that the walk
/// spreads. The member that the step insists on is the last resort.
int CorrectionWalk::memberToGiveUp(Span<int> core) {
  control_.spend(1 + core.size() / 4);
  if (core.empty()) return kNoGroup;
  const bool isGreedy = insisted_ == kNoGroup || random_.below(2) == 0;
  const auto rank = [&](int group) {
    if (group == kNoGroup || isKept_[group] != 0) return -1;
    if (group == insisted_) return 0;
    return isGreedy ? pool_.coresWith(group) : 1;
  };
  const int offset = random_.below(sizeOf(core));
  int best = kNoGroup;
  for (size_t i = 0; i < core.size(); i++) {
    const int group = core[(offset + i) % core.size()];
    if (rank(group) > rank(best)) best = group;
  }
  if (best != kNoGroup && best == insisted_) isAlwaysFalse_[best] = 1;
  return best;
}

/// Solves the groups outside the correction set, and `extra` unless that is kNoGroup.
Answer CorrectionWalk::solveWith(int extra, int64_t budget) {
  control_.spend(size() / 8);
  assumed_.clear();
  for (const uint8_t isLate : {0, 1}) {
    for (int group = 0; group < size(); group++) {
      if (isLate_[group] != isLate || isKept_[group] != 0 || pool_.has(group)) continue;
      assumed_.push_back(group);
    }
  }
  if (extra != kNoGroup) assumed_.push_back(extra);
  return solver_.solve(assumed_, budget);
}

}  // namespace muskit
