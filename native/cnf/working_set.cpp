#include "cnf/working_set.h"

#include "base/error.h"
#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// Solvers are always rebuilt when at most this share of their groups is left.
constexpr double kSparseShare = 1.0 / 3;
/// From this share down, they are rebuilt if the search has cost several refutations since the
/// last time. A fresh proof of the smaller set often leaves out many more.
constexpr double kThinnedShare = 0.8;
constexpr uint64_t kRefutationsBetweenRebuilds = 3;
/// Below this many clauses, what has gone costs less than a new solver would.
constexpr int kFewClauses = 200;
/// If selectors would not hamper it, CaDiCaL takes over when one call's conflicts times the
/// clauses reach this. Its simplifications repay their overhead the sooner, the larger the formula.
constexpr int64_t kHardCall = 500'000'000;
constexpr int64_t kLeastHardConflicts = 3000;
/// Selectors do little harm when there is at most one for this many clauses.
constexpr int kClausesPerSelector = 20;
/// A first refutation of few groups that takes longer is left to the deletions.
constexpr int64_t kEasyRefutation = 1000;

/// A member that is hard to decide now may be settled by others' proofs and models. Patience rises
/// with each call that is put off and sinks with each that is not, so about one in six is.
constexpr double kLeastPatience = 30;
constexpr double kPatienceRise = 1.05;
constexpr double kPatienceFall = 1.01;
/// A group cannot be negated, so even its easy calls take more conflicts than a clause's.
constexpr int64_t kGroupPatience = 60;
/// Calls that are cheaper than this leave local search nothing to gain.
constexpr uint64_t kCheapCall = 400;

}  // namespace

void WorkingSet::reset(Span<int> seed, Span<int> criticals) {
  isRefuted_ = false;
  patience_ = kLeastPatience;
  putOff_ = 0;
  load(seed, criticals);
}

void WorkingSet::load(Span<int> seed, Span<int> criticals) {
  wasTried_.clear();
  walker_.reset();
  refuter_.reset();
  correctionSolver_.reset();
  criticalSolver_.reset();
  rotator_.reset();
  // Copying may be stopped, and the members must then still be the old ones.
  const bool isWhole = sizeOf(seed) == formula_.size();
  part_ = isWhole ? nullptr : std::make_unique<Cnf>(formula_.restrictedTo(seed, control_));
  cnf_ = isWhole ? &formula_ : part_.get();
  statuses_.assign(seed.size(), Status::Unknown);
  members_ = unknown_ = sizeOf(seed);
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

std::vector<int> WorkingSet::membersWhere(bool mustBeCritical) const {
  std::vector<int> result;
  result.reserve(members_);
  for (int group = 0; group < sizeOf(statuses_); group++) {
    const Status status = statuses_[group];
    if (mustBeCritical ? status == Status::Critical : status != Status::Dropped) {
      result.push_back(globalOf(group));
    }
  }
  return result;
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
  }
  return *refuter_;
}

bool WorkingSet::hasFewSelectors() const {
  return members_ <= cnf_->clauseCount() / kClausesPerSelector;
}

template <class Call>
Answer WorkingSet::escalating(int64_t budget, Call call) {
  if (backend_ == Backend::Cadical || hasEscalated_) return call(refuter(), kNoBudget);
  if (budget != kNoBudget || backend_ != Backend::Auto || !hasFewSelectors()) {
    return call(refuter(), budget);
  }
  const int64_t hard = std::max(kLeastHardConflicts, kHardCall / (cnf_->clauseCount() + 1));
  const Answer answer = call(refuter(), hard);
  if (answer != Answer::Unknown) return answer;
  hasEscalated_ = true;
  refuter_.reset();
  return call(refuter(), kNoBudget);
}

Answer WorkingSet::refute() {
  if (correctionSolver_) return refuteWithSelectors();
  const uint64_t before = control_.work();
  const bool mayGiveUp = isTuned_ && unknown_ > 0 && hasFewSelectors();
  const auto call = [](Refuter& solver, int64_t budget) { return solver.refute(budget); };
  const Answer answer = escalating(mayGiveUp ? kEasyRefutation : kNoBudget, call);
  nextRebuild_ = control_.work() + kRefutationsBetweenRebuilds * (control_.work() - before);
  if (answer == Answer::Unsatisfiable) refine();
  return answer;
}

/// The search for correction sets has just refuted nearly this, so its solver is quick.
Answer WorkingSet::refuteWithSelectors() {
  std::vector<int> unknown;
  for (int group = 0; group < cnf_->size(); group++) {
    if (statuses_[group] == Status::Unknown) unknown.push_back(group);
  }
  if (correctionSolver_->isSatisfiable(unknown)) return Answer::Satisfiable;
  for (const int group : difference(unknown, correctionSolver_->core())) {
    decide(group, Status::Dropped);
  }
  return Answer::Unsatisfiable;
}

void WorkingSet::refine() {
  isRefuted_ = isRefuted_ || refuter_->hasRefutation();
  for (const int group : refuter_->unused()) decide(group, Status::Dropped);
}

bool WorkingSet::rebuildIfSparse() {
  const bool isAffordable = isTuned_ && control_.work() > nextRebuild_ && !hasFewSelectors();
  if (members_ > cnf_->size() * (isAffordable ? kThinnedShare : kSparseShare)) return false;
  // The hard clauses stay in any case.
  const int clauses = cnf_->clauseCount();
  if (clauses < kFewClauses || cnf_->clausesOf(kHard).last > clauses / 2) return false;
  load(members(), membersWhere(true));
  return true;
}

int WorkingSet::nextUnknown() {
  while (unknown_ > 0 && rebuildIfSparse()) refute();
  return unknown_ == 0 ? -1 : globalOf(refuter().suggest());
}

/// Among few groups, little is settled by the others, so each is put off only once.
int64_t WorkingSet::budgetFor(int group) {
  if (!isTuned_ || unknown_ == 1 || putOff_ >= unknown_) return kNoBudget;
  if (!hasFewSelectors()) return static_cast<int64_t>(patience_);
  wasTried_.resize(statuses_.size());
  return std::exchange(wasTried_[group], 1) == 0 ? kGroupPatience : kNoBudget;
}

bool WorkingSet::isSatisfiableWithout(int member) {
  const int group = localOf(member);
  require(statuses_[group] == Status::Unknown, "the member is decided");
  const auto call = [=](Refuter& solver, int64_t budget) {
    return solver.solveWithout(group, budget);
  };
  const uint64_t before = control_.work();
  const Answer answer = escalating(budgetFor(group), call);
  if (answer == Answer::Unknown) {
    patience_ *= kPatienceRise;
    putOff_++;
    return false;
  }
  putOff_ = 0;
  patience_ = std::max(kLeastPatience, patience_ / kPatienceFall);
  callWork_ = (7 * callWork_ + control_.work() - before) / 8;
  if (answer == Answer::Satisfiable) {
    refuter_->readModel(model_);
    return true;
  }
  statuses_[group] = Status::Dropped;
  announce(group);
  refine();
  return false;
}

void WorkingSet::keepAndRotate(int member) {
  const int group = localOf(member);
  decide(group, Status::Critical);
  if (unknown_ == 0) return;
  if (!rotator_) rotator_ = std::make_unique<Rotator>(*cnf_, control_);
  announceCriticals(rotator_->rotate(group, model_, statuses_, rotation_));
  if (unknown_ == 0 || !isTuned_ || callWork_ < kCheapCall || hasFewSelectors()) return;
  if (!walker_) walker_ = std::make_unique<Walker>(*cnf_, control_);
  announceCriticals(walker_->walk(model_, statuses_, callWork_));
}

void WorkingSet::announceCriticals(Span<int> groups) {
  for (const int group : groups) {
    announce(group);
    if (refuter_) refuter_->keep(group);
  }
}

SubsetSolver& WorkingSet::solverIn(std::unique_ptr<SubsetSolver>& slot) {
  if (slot) return *slot;
  slot = std::make_unique<SubsetSolver>(*cnf_, backend_, control_);
  for (int group = 0; group < cnf_->size(); group++) {
    if (statuses_[group] == Status::Critical) slot->keep(group);
    if (statuses_[group] == Status::Dropped) slot->remove(group);
  }
  return *slot;
}

bool WorkingSet::satisfyCriticals() {
  // With nothing unknown, the criticals are all the members, and those are unsatisfiable.
  if (unknown_ == 0) return false;
  rebuildIfSparse();
  if (!solverIn(correctionSolver_).isSatisfiable({})) {
    for (int group = 0; group < cnf_->size(); group++) decide(group, Status::Dropped);
    return false;
  }
  model_ = correctionSolver_->model();
  return true;
}

bool WorkingSet::improve() {
  if (!solverIn(correctionSolver_).improve(kNoBudget, false)) return false;
  model_ = correctionSolver_->model();
  return true;
}

std::vector<int> WorkingSet::correction() const {
  require(correctionSolver_ != nullptr, "there is no model");
  std::vector<int> groups = correctionSolver_->correction();
  for (int& group : groups) group = globalOf(group);
  return groups;
}

int WorkingSet::findCritical(int64_t budget) {
  if (unknown_ == 0) return -1;
  SubsetSolver& solver = solverIn(criticalSolver_);
  if (solver.solveAllButOne(budget) != Answer::Satisfiable) return -1;
  require(solver.correction().size() == 1, "the members are satisfiable");
  model_ = solver.model();
  return globalOf(solver.correction()[0]);
}

std::vector<int> WorkingSet::correctionOfFormula() const {
  Assignment extended = part_ ? Assignment(formula_.variableCount()) : model_;
  for (int variable = 0; part_ && variable < sizeOf(model_); variable++) {
    extended[part_->variableOrigins()[variable]] = model_[variable];
  }
  control_.spend(formula_.clauseCount() / 2);
  std::vector<int> groups;
  for (int group = 0; group < formula_.size(); group++) {
    if (!formula_.isSatisfied(group, extended)) groups.push_back(group);
  }
  return groups;
}

}  // namespace muskit
