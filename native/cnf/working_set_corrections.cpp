// The calls of a working set that MCS-MUS and em-RMR make. They run on solvers with selectors.
#include "base/error.h"
#include "base/sorted_sets.h"
#include "cnf/working_set.h"

namespace muskit {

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
  if (solverIn(correctionSolver_).improve(kNoBudget, false) != Answer::Satisfiable) return false;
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
