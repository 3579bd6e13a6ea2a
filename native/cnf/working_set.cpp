#include "cnf/working_set.h"

#include "base/error.h"
#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// Solvers are rebuilt when they hold this many times the members that are left.
constexpr int kSparseFactor = 3;
/// Below this many clauses, what has gone costs less than a new solver would.
constexpr int kFewClauses = 200;
/// Conflicts in one call after which CaDiCaL takes over, if selectors would not hamper it.
constexpr int64_t kHardCall = 30'000;
/// Selectors do little harm when there is at most one for this many clauses.
constexpr int kClausesPerSelector = 20;

}  // namespace

void WorkingSet::reset(Span<int> seed, Span<int> criticals) {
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

std::vector<int> WorkingSet::members() const {
  std::vector<int> result;
  result.reserve(members_);
  for (int group = 0; group < sizeOf(statuses_); group++) {
    if (statuses_[group] != Status::Dropped) result.push_back(globalOf(group));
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

template <class Call>
Answer WorkingSet::escalating(Call call) {
  const bool mayEscalate = backend_ == Backend::Auto && !hasEscalated_ &&
                           unknown_ <= cnf_->clauseCount() / kClausesPerSelector;
  const Answer answer = call(refuter(), mayEscalate ? kHardCall : kNoBudget);
  if (answer != Answer::Unknown) return answer;
  hasEscalated_ = true;
  refuter_.reset();
  return call(refuter(), kNoBudget);
}

bool WorkingSet::refute() {
  if (correctionSolver_) return refuteWithSelectors();
  const auto call = [](Refuter& solver, int64_t budget) { return solver.refute(budget); };
  if (escalating(call) == Answer::Satisfiable) return false;
  refine();
  return true;
}

/// The search for correction sets has just refuted nearly this, so its solver is quick.
bool WorkingSet::refuteWithSelectors() {
  std::vector<int> unknown;
  for (int group = 0; group < cnf_->size(); group++) {
    if (statuses_[group] == Status::Unknown) unknown.push_back(group);
  }
  if (correctionSolver_->isSatisfiable(unknown)) return false;
  for (const int group : difference(unknown, correctionSolver_->core())) {
    decide(group, Status::Dropped);
  }
  return true;
}

void WorkingSet::refine() {
  for (const int group : refuter_->unused()) decide(group, Status::Dropped);
}

bool WorkingSet::rebuildIfSparse() {
  if (members_ > cnf_->size() / kSparseFactor || cnf_->clauseCount() < kFewClauses) return false;
  // The hard clauses stay in any case.
  if (cnf_->clausesOf(kHard).last > cnf_->clauseCount() / 2) return false;
  std::vector<int> criticals;
  for (int group = 0; group < sizeOf(statuses_); group++) {
    if (statuses_[group] == Status::Critical) criticals.push_back(globalOf(group));
  }
  reset(members(), criticals);
  return true;
}

int WorkingSet::nextUnknown() {
  while (unknown_ > 0 && rebuildIfSparse()) refute();
  return unknown_ == 0 ? -1 : globalOf(refuter().suggest());
}

bool WorkingSet::isSatisfiableWithout(int member) {
  const int group = localOf(member);
  require(statuses_[group] == Status::Unknown, "the member is decided");
  const auto call = [=](Refuter& solver, int64_t budget) {
    return solver.solveWithout(group, budget);
  };
  if (escalating(call) == Answer::Satisfiable) {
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
  for (const int critical : rotator_->rotate(group, model_, statuses_, rotation_)) {
    announce(critical);
    if (refuter_) refuter_->keep(critical);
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
  if (!solverIn(correctionSolver_).improve(false)) return false;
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
