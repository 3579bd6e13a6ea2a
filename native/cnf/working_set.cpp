#include "cnf/working_set.h"

#include "base/error.h"
#include "base/sorted_sets.h"
#include "cnf/blocked_clauses.h"

namespace muskit {
namespace {

/// With few selectors, CaDiCaL takes over when one call's conflicts times the clauses reach this.
/// Its simplifications repay their overhead the sooner, the larger the formula. This limit and the
/// next two are in multiples of the least patience.
constexpr int64_t kHardCall = 17'000'000;
constexpr int64_t kLeastHardCall = 100;
/// A group cannot be negated, so even its easy calls take more conflicts than a clause's.
constexpr int64_t kGroupPatience = 2;
/// A first refutation that was left to the deletions is due when this many in a row are put off.
constexpr int kPutOffBeforeRefuting = 40;

/// Calls that are cheaper than this leave local search nothing to gain.
constexpr uint64_t kCheapCall = 400;
/// Local search gets more work while one walk in three finds something, and else less.
constexpr double kWalkRise = 1.1;
constexpr double kWalkFall = 0.95;
constexpr double kLeastWalkShare = 0.1;
constexpr double kMostWalkShare = 2;

}  // namespace

void WorkingSet::restart(Span<int> seed, Span<int> criticals, bool trims) {
  isRefuted_ = false;
  favourite_ = Favourite::None;
  pace_ = Pace(thresholds_);
  load(seed, criticals, trims);
}

void WorkingSet::load(Span<int> seed, Span<int> criticals, bool trims) {
  proof_.reset();
  wasTried_.clear();
  walker_.reset();
  refuter_.reset();
  correctionSolver_.reset();
  criticalSolver_.reset();
  rotator_.reset();
  check_.reset();
  // Copying may be stopped, and the members must then still be the old ones.
  const bool isWhole = sizeOf(seed) == formula_.size();
  auto part = isWhole ? nullptr : std::make_unique<Cnf>(formula_.restrictedTo(seed, control_));
  if (part && trims) *part = trimmed(*part, std::vector<uint8_t>(part->clauseCount()), control_);
  part_ = std::move(part);
  cnf_ = isWhole ? &formula_ : part_.get();
  statuses_.assign(cnf_->size(), Status::Unknown);
  members_ = unknown_ = cnf_->size();
  model_.assign(cnf_->variableCount(), 0);
  keep(criticals);
}

int WorkingSet::localOf(int member) const {
  if (!part_) {
    require(member >= 0 && member < sizeOf(statuses_), "not a member");
    return member;
  }
  const std::vector<int>& origins = part_->origins();
  const auto place = std::lower_bound(origins.begin(), origins.end(), member);
  require(place != origins.end() && *place == member, "not a member");
  return static_cast<int>(place - origins.begin());
}

std::vector<int> WorkingSet::membersWith(Status status) const {
  std::vector<int> result;
  for (int group = 0; group < sizeOf(statuses_); group++) {
    if (statuses_[group] == status) result.push_back(globalOf(group));
  }
  return result;
}

std::vector<int> WorkingSet::members() const {
  return unite(membersWith(Status::Critical), unknown());
}

void WorkingSet::follow(int rank, int threads) {
  require(isTuned_ && backend_ != Backend::Cadical, "only MiniSat can test without dropping");
  require(rank > 0 && rank < threads, "not the rank of a follower");
  role_ = {false, static_cast<double>(rank) / threads};
  if (refuter_) refuter_->takeRole(role_);
}

void WorkingSet::decide(int group, Status status) {
  if (statuses_[group] != Status::Unknown) return;
  statuses_[group] = status;
  announce(group);
  if (refuter_) status == Status::Critical ? refuter_->keep(group) : refuter_->remove(group);
}

/// Passes a new status on to the counts and the selector solvers.
void WorkingSet::announce(int group) {
  const bool isKept = statuses_[group] == Status::Critical;
  unknown_--;
  if (!isKept) members_--;
  if (!isKept && check_) check_->abandon();
  for (SubsetSolver* solver : {correctionSolver_.get(), criticalSolver_.get()}) {
    if (solver != nullptr) isKept ? solver->keep(group) : solver->remove(group);
  }
}

void WorkingSet::keep(Span<int> criticals) {
  for (const int member : criticals) decide(localOf(member), Status::Critical);
}

void WorkingSet::drop(Span<int> members) {
  for (const int member : members) decide(localOf(member), Status::Dropped);
}

Refuter& WorkingSet::refuter() {
  if (!refuter_) {
    refuter_ = backend_ == Backend::Cadical || hasEscalated_
                   ? makeSelectorRefuter(*cnf_, statuses_, Backend::Cadical, control_)
                   : makeTracedRefuter(*cnf_, statuses_, control_);
    refuter_->takeRole(role_);
  }
  if (proof_) refuter_->adopt(*std::exchange(proof_, nullptr));
  return *refuter_;
}

int WorkingSet::nextUnknown() {
  const bool hasRounds = isTuned_ && backend_ == Backend::Auto && role_.mayDrop && isRefuted_;
  const bool isOnSelectors = hasEscalated_ || hasFewSelectors();
  if (hasRounds && !isOnSelectors && unknown_ > 0 && pace_.isRoundDue(unknown_)) insertionRound();
  const int putOff = pace_.putOffInARow();
  if (!isRefuted_ && role_.mayDrop && putOff == kPutOffBeforeRefuting && putOff < unknown_) {
    // Every member of a satisfiable set passes for critical.
    if (refute(false) == Answer::Satisfiable) keep(unknown());
  }
  if (role_.mayDrop) trim();
  return unknown_ == 0 ? -1 : globalOf(refuter().suggest());
}

Answer WorkingSet::solveWithout(int group) {
  if (!isTuned_ || backend_ == Backend::Cadical || hasEscalated_) {
    return refuter().solveWithout(group, kNoBudget);
  }
  if (!hasFewSelectors() || !role_.mayDrop) return refuter().solveWithout(group, pace_.patience());
  // Among few groups, little is settled by the others, so each is put off only once.
  wasTried_.resize(statuses_.size());
  if (std::exchange(wasTried_[group], 1) == 0 && unknown_ > 1) {
    return refuter().solveWithout(group, kGroupPatience * thresholds_.patience);
  }
  if (backend_ == Backend::Minisat) return refuter().solveWithout(group, kNoBudget);
  const int64_t hard = std::max(kLeastHardCall, kHardCall / (cnf_->clauseCount() + 1));
  const Answer answer = refuter().solveWithout(group, hard * thresholds_.patience);
  if (answer != Answer::Unknown) return answer;
  hasEscalated_ = true;
  refuter_.reset();
  return refuter().solveWithout(group, kNoBudget);
}

bool WorkingSet::isSatisfiableWithout(int member) {
  const int group = localOf(member);
  require(statuses_[group] == Status::Unknown, "the member is decided");
  // Even a call that propagates nothing counts, so that no loop of them can spin unseen.
  control_.spend(1);
  const uint64_t propagated = refuter().propagations();
  const uint64_t before = control_.work();
  const Answer answer = solveWithout(group);
  const uint64_t cost = hasEscalated_ ? 0 : refuter_->propagations() - propagated;
  if (answer == Answer::Unknown) {
    pace_.notePutOff(cost, unknown_);
    return false;
  }
  pace_.noteAnswer(cost);
  callWork_ = (7 * callWork_ + control_.work() - before) / 8;
  if (answer == Answer::Satisfiable) {
    refuter_->readModel(model_);
    return true;
  }
  statuses_[group] = Status::Dropped;
  announce(group);
  isRefuted_ = isRefuted_ || refuter_->hasRefutation();
  dropUnused(refuter_->unused());
  return false;
}

void WorkingSet::keepAndRotate(int member) {
  const int group = localOf(member);
  if (check_ && statuses_[group] == Status::Unknown) check_->confirm(group, model_);
  decide(group, Status::Critical);
  if (unknown_ == 0) return;
  if (!rotator_) rotator_ = std::make_unique<Rotator>(*cnf_, control_, check_.get());
  announceCriticals(rotator_->rotate(group, model_, statuses_, rotation_));
  if (unknown_ == 0 || !isTuned_ || callWork_ < kCheapCall || hasFewSelectors()) return;
  if (!walker_) walker_ = std::make_unique<Walker>(*cnf_, control_, check_.get());
  const auto work = static_cast<uint64_t>(walkShare_ * static_cast<double>(callWork_));
  const std::vector<int> found = walker_->walk(model_, statuses_, work);
  walkShare_ *= found.empty() ? kWalkFall : kWalkRise;
  walkShare_ = std::clamp(walkShare_, kLeastWalkShare, kMostWalkShare);
  announceCriticals(found);
}

void WorkingSet::announceCriticals(Span<int> groups) {
  for (const int group : groups) {
    announce(group);
    if (refuter_) refuter_->keep(group);
  }
}

}  // namespace muskit
