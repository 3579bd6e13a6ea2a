#include "cnf/cheapest_correction.h"

#include <numeric>

#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// A call that runs out goes on with twice as many.
constexpr int64_t kFirstConflicts = 1000;
/// Probing may take this much work, and this much more for each clause.
constexpr uint64_t kLeastProbing = 2'000'000;
constexpr uint64_t kProbingPerClause = 10;
/// Extending a model may take one part in this many of the conflicts so far.
constexpr int64_t kExtensionShare = 8;

}  // namespace

CheapestCorrection::CheapestCorrection(const Cnf& cnf, Span<double> weights, Backend backend,
                                       Control& control)
    : cnf_(cnf),
      control_(control),
      weights_(weights.begin(), weights.end()),
      solver_(makeSolver(backend, control)),
      minimizer_(*solver_, control, true),
      byWeight_(cnf.size()),
      conflicts_(kFirstConflicts),
      model_(cnf.variableCount()) {
  require(sizeOf(weights) == cnf.size(), "each group needs one weight");
  solver_->addVariables(cnf.variableCount());
  std::vector<Lit> clause;
  for (int group = kHard; group < cnf.size(); group++) {
    const auto [first, last] = cnf.clausesOf(group);
    const bool isUnit = group != kHard && last - first == 1 && cnf.clause(first).size() == 1;
    if (group != kHard) {
      goals_.push_back(isUnit ? cnf.clause(first)[0] : solver_->newLiteral());
      minimizer_.addGoal(goals_.back(), weights_[group]);
    }
    for (int index = first; index < last && !isUnit; index++) {
      clause.assign(cnf.clause(index).begin(), cnf.clause(index).end());
      if (group != kHard) clause.push_back(negate(goals_.back()));
      control.spend(clause.size());
      solver_->addClause(clause);
    }
  }
  std::iota(byWeight_.begin(), byWeight_.end(), 0);
  std::stable_sort(byWeight_.begin(), byWeight_.end(),
                   [this](int a, int b) { return weights_[a] > weights_[b]; });
}

std::optional<std::vector<int>> CheapestCorrection::advance() {
  if (stage_ == Stage::Probing) {
    minimizer_.probeGoals(kLeastProbing + kProbingPerClause * cnf_.clauseCount());
    minimizer_.start();
    stage_ = Stage::FirstModel;
  } else if (stage_ == Stage::FirstModel || stage_ == Stage::Cores) {
    searchCores();
  }
  const bool isOptimal = stage_ == Stage::Optimal;
  if (isOptimal) stage_ = Stage::Done;
  if (isReported_ || (!isOptimal && solver_->conflictCount() < nextExtension_)) return std::nullopt;

  // A lightest correction set is minimal, unless some of it weighs nothing.
  const auto isFree = [this](int group) { return weights_[group] == 0; };
  const bool isMinimal = isOptimal && std::none_of(correction_.begin(), correction_.end(), isFree);
  const int64_t budget = kFirstConflicts + solver_->conflictCount() / kExtensionShare;
  isReported_ = isMinimal || extendBest(isOptimal ? kNoBudget : budget);
  if (isReported_) return correction_;
  nextExtension_ = solver_->conflictCount() + kExtensionShare * budget / 2;
  return std::nullopt;
}

void CheapestCorrection::searchCores() {
  using Step = Minimizer::Step;
  if (stage_ == Stage::FirstModel) {
    control_.countSatCall();
    const Answer answer = solver_->solve({{}, {}, {}, conflicts_});
    conflicts_ = answer == Answer::Unknown ? 2 * conflicts_ : kFirstConflicts;
    if (answer == Answer::Satisfiable) noteModel();
    if (answer != Answer::Unknown) stage_ = isReported_ ? Stage::Done : Stage::Cores;
    return;
  }
  if (minimizer_.lowerBound() < upperBound_) {
    control_.countSatCall();
    const Step step = minimizer_.step(conflicts_);
    require(step != Step::Infeasible, "the best model has been lost");
    conflicts_ = step == Step::Unfinished ? 2 * conflicts_ : kFirstConflicts;
    if (step != Step::Model) return;
    noteModel();
    minimizer_.harden(upperBound_);
    if (minimizer_.lowerBound() < upperBound_ && minimizer_.tighten()) return;
  }
  require(minimizer_.lowerBound() == upperBound_, "the bounds of a lightest MCS do not meet");
  stage_ = Stage::Optimal;
}

/// Keeps the solver's model if it is lighter than the best, or falsifies only a part of that.
void CheapestCorrection::noteModel() {
  solver_->readModel(model_);
  control_.spend(1 + cnf_.size() / 4);
  std::vector<int> falsified;
  int64_t weight = 0;
  for (int group = 0; group < cnf_.size(); group++) {
    if (solver_->value(goals_[group]) || cnf_.isSatisfied(group, model_)) continue;
    falsified.push_back(group);
    weight += weights_[group];
  }
  const bool isPart = falsified.size() < correction_.size() && isSubset(falsified, correction_);
  if (weight >= upperBound_ && !isPart) return;
  upperBound_ = weight;
  correction_ = std::move(falsified);
  best_ = model_;
  isReported_ = false;
}

/// Makes the best model's correction set minimal, unless that takes too many conflicts.
bool CheapestCorrection::extendBest(int64_t conflicts) {
  std::vector<Lit> kept;
  std::vector<Lit> wanted;
  for (const int group : byWeight_) {
    const bool isFalse = std::binary_search(correction_.begin(), correction_.end(), group);
    (isFalse ? wanted : kept).push_back(goals_[group]);
  }
  control_.countSatCall();
  control_.spend(cnf_.size());
  const Answer answer = solver_->solve({kept, {}, wanted, conflicts});
  require(answer != Answer::Unsatisfiable, "the best model has been lost");
  if (answer == Answer::Satisfiable) noteModel();
  return answer == Answer::Satisfiable;
}

}  // namespace muskit
