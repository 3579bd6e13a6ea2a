#include "cnf/critical_finder.h"

#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// A model that takes longer is left to the general search, and a proof is of no use here.
constexpr int64_t kConflictsPerTry = 300;
/// Tries may fail this often, and once more for every so many criticals found.
constexpr int kFreeFailures = 6;
constexpr int kCriticalsPerFailure = 20;

}  // namespace

CriticalFinder::CriticalFinder(const Cnf& cnf, Control& control)
    : control_(control),
      solver_(cnf.variableCount(), cnf.size(), control),
      rotator_(cnf, control),
      walker_(cnf, control),
      statuses_(cnf.size()),
      model_(cnf.variableCount()) {
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    control.spend(4);
    solver_.addClause(cnf.clause(clause), cnf.ownerOf(clause));
  }
}

bool CriticalFinder::advance(int64_t budget) {
  if (!isRefuted_) return refute(budget);
  while (!candidates_.empty() && statuses_[candidates_.back()] != Status::Unknown) {
    candidates_.pop_back();
  }
  if (candidates_.empty()) return false;
  if (failures_ > kFreeFailures + sizeOf(criticals_) / kCriticalsPerFailure) return false;
  test(candidates_.back());
  candidates_.pop_back();
  return true;
}

bool CriticalFinder::refute(int64_t budget) {
  control_.countSatCall();
  const Answer answer = solver_.refute(budget);
  if (answer != Answer::Unsatisfiable) return answer == Answer::Unknown;
  startFrom(complement(sizeOf(statuses_), solver_.unusedGroups()), {});
  return true;
}

void CriticalFinder::startFrom(Span<int> core, Span<int> criticals) {
  isRefuted_ = true;
  for (const int group : criticals) statuses_[group] = Status::Critical;
  note(criticals);
  candidates_ = core.copy();
  coreSize_ = sizeOf(candidates_);
  // In a scrambled order, the first few tries tell how common criticals are.
  std::sort(candidates_.begin(), candidates_.end(),
            [](int a, int b) { return scramble(a) < scramble(b); });
}

void CriticalFinder::test(int group) {
  if (!solver_.isWatched(group)) {
    std::vector<int> batch;
    for (auto next = candidates_.rbegin();
         next != candidates_.rend() && sizeOf(batch) < ProofGraph::kWatchedGroups; ++next) {
      if (statuses_[*next] == Status::Unknown) batch.push_back(*next);
    }
    solver_.watch(batch);
  }
  control_.countSatCall();
  const uint64_t before = control_.work();
  if (solver_.tryWithout(group, kConflictsPerTry) != Answer::Satisfiable) {
    failures_++;
    return;
  }
  const uint64_t callWork = control_.work() - before;
  solver_.readModel(model_);
  statuses_[group] = Status::Critical;
  note({group});
  note(rotator_.rotate(group, model_, statuses_, Rotation::Eager));
  note(walker_.walk(model_, statuses_, callWork));
}

void CriticalFinder::note(Span<int> groups) {
  for (const int group : groups) {
    criticals_.push_back(group);
    solver_.keep(group);
  }
}

}  // namespace muskit
