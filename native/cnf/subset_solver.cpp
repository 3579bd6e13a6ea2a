#include "cnf/subset_solver.h"

#include <numeric>

#include "base/error.h"

namespace muskit {

void loadWithSelectors(const Cnf& cnf, SatSolver& solver, Control& control) {
  solver.addVariables(cnf.variableCount() + cnf.size());
  std::vector<Lit> clause;
  for (int index = 0; index < cnf.clauseCount(); index++) {
    clause.assign(cnf.clause(index).begin(), cnf.clause(index).end());
    const int owner = cnf.ownerOf(index);
    if (owner != kHard) clause.push_back(negative(cnf.variableCount() + owner));
    control.spend(clause.size());
    solver.addClause(clause);
  }
}

SubsetSolver::SubsetSolver(const Cnf& cnf, Backend backend, Control& control)
    : cnf_(cnf),
      control_(control),
      solver_(makeSolver(backend, control)),
      open_(cnf.size()),
      isOpen_(cnf.size(), 1),
      model_(cnf.variableCount()) {
  std::iota(open_.begin(), open_.end(), 0);
  loadWithSelectors(cnf, *solver_, control);
  for (const int group : open_) solver_->setPhase(selectorOf(group));
}

std::vector<Lit> SubsetSolver::selectorsOf(Span<int> groups) const {
  std::vector<Lit> selectors(groups.size());
  std::transform(groups.begin(), groups.end(), selectors.begin(),
                 [this](int group) { return selectorOf(group); });
  return selectors;
}

const std::vector<int>& SubsetSolver::openGroups() {
  if (std::exchange(hasClosed_, false)) {
    const auto isClosed = [this](int group) { return isOpen_[group] == 0; };
    open_.erase(std::remove_if(open_.begin(), open_.end(), isClosed), open_.end());
  }
  return open_;
}

Answer SubsetSolver::solve(Span<int> subset, int64_t budget, Span<Lit> units) {
  std::vector<Lit> assumptions = selectorsOf(subset);
  assumptions.insert(assumptions.end(), units.begin(), units.end());
  satisfied_.clear();
  return run({assumptions, {}, {}, budget}, openGroups());
}

bool SubsetSolver::isSatisfiableAlone(Span<int> subset) {
  std::vector<uint8_t> isInside(size());
  for (const int group : subset) isInside[group] = 1;
  std::vector<Lit> switchedOff;
  for (const int group : openGroups()) {
    if (isInside[group] == 0) switchedOff.push_back(negate(selectorOf(group)));
  }
  return solve(subset, kNoBudget, switchedOff) == Answer::Satisfiable;
}

bool SubsetSolver::solveMaximum() {
  control_.countSatCall();
  if (!minimizer_) {
    minimizer_ = std::make_unique<Minimizer>(*solver_, control_);
    for (const int group : openGroups()) minimizer_->addGoal(selectorOf(group), 1);
  }
  if (!minimizer_->minimize(INT64_MAX)) return false;
  satisfied_.clear();
  readModel(openGroups());
  return true;
}

Answer SubsetSolver::improve(int64_t budget, bool isFinal) {
  require(!correction_.empty(), "the model satisfies every group");
  if (isFinal) {
    for (const int group : std::exchange(satisfied_, {})) keep(group);
  }
  const std::vector<int> falsified = correction_;
  return run({selectorsOf(satisfied_), selectorsOf(falsified), {}, budget}, falsified);
}

bool SubsetSolver::tryToMaximize() {
  // Each conflict makes the solver decide the selectors after it again, so few are affordable.
  constexpr int64_t kConflicts = 40;
  if (triesToSkip_ > 0) {
    triesToSkip_--;
    return false;
  }
  const std::vector<int> falsified = correction_;
  const Answer answer =
      run({selectorsOf(satisfied_), {}, selectorsOf(falsified), kConflicts}, falsified);
  skipsAfterFailure_ = answer == Answer::Satisfiable ? 0 : 2 * skipsAfterFailure_ + 1;
  triesToSkip_ = skipsAfterFailure_;
  return answer == Answer::Satisfiable;
}

Answer SubsetSolver::solveAllButOne(int64_t budget) {
  if (counted_.empty()) encodeAtMostOne();
  std::vector<Lit> assumptions;
  for (const int group : openGroups()) assumptions.push_back(counted_[group]);
  satisfied_.clear();
  return run({assumptions, {}, {}, budget}, openGroups());
}

/// Sinz's sequential counter: `seen` says that a group up to this one is switched off.
void SubsetSolver::encodeAtMostOne() {
  Lit before = kNoLit;
  for (int group = 0; group < size(); group++) {
    control_.spend(8);
    const Lit counted = counted_.emplace_back(solver_->newLiteral());
    const Lit seen = solver_->newLiteral();
    solver_->addClause({negate(counted), selectorOf(group), seen});
    if (before != kNoLit) {
      solver_->addClause({negate(before), seen});
      solver_->addClause({negate(before), negate(counted), selectorOf(group)});
    }
    before = seen;
  }
}

/// `candidates` are the only groups that the model can falsify.
Answer SubsetSolver::run(const Query& query, Span<int> candidates) {
  control_.countSatCall();
  control_.spend(1 + query.assumptions.size() / 8);
  const Answer answer = solver_->solve(query);
  if (answer == Answer::Satisfiable) readModel(candidates);
  if (answer != Answer::Unsatisfiable) return answer;
  core_.clear();
  isCoreWhole_ = true;
  for (const Lit literal : solver_->core()) {
    const int group = variableOf(literal) - cnf_.variableCount();
    if (group < 0) isCoreWhole_ = false;
    if (group >= 0 && group < size()) core_.push_back(group);
  }
  std::sort(core_.begin(), core_.end());
  return answer;
}

void SubsetSolver::readModel(Span<int> candidates) {
  control_.spend(candidates.size() / 8);
  solver_->readModel(model_);
  correction_.clear();
  for (const int group : candidates) {
    const bool isSatisfied = solver_->value(selectorOf(group)) || cnf_.isSatisfied(group, model_);
    (isSatisfied ? satisfied_ : correction_).push_back(group);
  }
}

void SubsetSolver::keep(int group) {
  solver_->addClause({selectorOf(group)});
  isOpen_[group] = 0;
  hasClosed_ = true;
}

void SubsetSolver::remove(int group) {
  solver_->addClause({negate(selectorOf(group))});
  isOpen_[group] = 0;
  hasClosed_ = true;
}

void SubsetSolver::requireOneOf(Span<int> groups) {
  if (groups.size() == 1) return keep(groups[0]);
  solver_->addClause(selectorsOf(groups));
}

}  // namespace muskit
