#include "cnf/session_solver.h"

#include <climits>

#include "base/memory.h"
#include "cnf/subset_solver.h"

namespace muskit {

SessionSolver::SessionSolver(Backend backend)
    : backend_(backend), control_([this] { caller_->beat(); }) {}

void SessionSolver::load(Control& caller, Span<int> literals, Span<int> owners) {
  require(!isLoaded(), "the formula is loaded");
  caller_ = &caller;
  cnf_ = Cnf::load(literals, owners, control_);
  numbering_ = Numbering(cnf_.variableOrigins());
  model_.resize(cnf_.variableCount());
  // A heartbeat that throws must not leave half a solver behind.
  auto solver = makeSolver(backend_, control_);
  loadWithSelectors(cnf_, *solver, control_);
  all_.clear();
  for (int group = 0; group < cnf_.size(); group++) {
    all_.push_back(selectorOf(group));
    solver->setPhase(negate(selectorOf(group)));
  }
  solver_ = std::move(solver);
}

int SessionSolver::groupOf(int constraint) const {
  const std::vector<int>& origins = cnf_.origins();
  const auto place = std::lower_bound(origins.begin(), origins.end(), constraint);
  const bool isFound = place != origins.end() && *place == constraint;
  return isFound ? static_cast<int>(place - origins.begin()) : kNoGroup;
}

Lit SessionSolver::translate(int literal) {
  require(literal != 0 && literal != INT_MIN, "not a literal");
  if (const Lit known = numbering_.literalOf(literal); known != kNoLit) return known;
  if (spareOf_.size() == spares_.size()) spares_.push_back(solver_->newLiteral());
  const Lit spare = spareOf_.emplace(std::abs(literal), spares_[spareOf_.size()]).first->second;
  return literal > 0 ? spare : negate(spare);
}

Answer SessionSolver::solve(Control& caller, bool takesAll, Span<int> constraints,
                            Span<int> literals, Span<int> preferred, int64_t conflicts) {
  require(isLoaded(), "the formula is not loaded");
  caller_ = &caller;
  // The solver outlives the job, so only a heartbeat may end the call.
  const memory::Unrefused unrefused;
  hasModel_ = false;
  spareOf_.clear();
  all_.resize(cnf_.size());
  std::vector<Lit> some;
  for (const int constraint : constraints) {
    if (const int group = groupOf(constraint); group != kNoGroup) some.push_back(selectorOf(group));
  }
  std::vector<Lit>& assumptions = takesAll ? all_ : some;
  for (const int literal : literals) assumptions.push_back(translate(literal));
  std::vector<Lit> wanted;
  for (const int literal : preferred) wanted.push_back(translate(literal));

  Query query{assumptions, {}, wanted, conflicts};
  query.stable = takesAll ? cnf_.size() : 0;
  const bool mayRepair = takesAll && satisfiesAll_ && wanted.empty() && spareOf_.empty();
  const bool triesRepair = mayRepair && credit_ >= 0;
  // Propagation refutes most questions that have no model, and faster than a repair fails.
  query.decides = !triesRepair;
  Answer answer = solver_->solve(query);
  if (triesRepair && answer == Answer::Unknown) {
    if (repairModel({all_.data() + cnf_.size(), literals.size()})) return Answer::Satisfiable;
    query.decides = true;
    answer = solver_->solve(query);
  }
  if (answer == Answer::Unsatisfiable) readCore(literals);
  hasModel_ = answer == Answer::Satisfiable;
  if (!hasModel_) return answer;
  solver_->readModel(model_);
  satisfiesAll_ = takesAll;
  if (mayRepair && !triesRepair) credit_++;
  if (triesRepair && --credit_ < 0) credit_ = -kMostCredit;
  return answer;
}

bool SessionSolver::repairModel(Span<Lit> literals) {
  if (!repair_) repair_ = std::make_unique<ModelRepair>(cnf_, control_);
  hasModel_ = repair_->repair(model_, literals);
  if (hasModel_) credit_ = std::min(credit_ + 1, kMostCredit);
  return hasModel_;
}

void SessionSolver::readCore(Span<int> literals) {
  std::vector<Lit> core = solver_->core();
  std::sort(core.begin(), core.end());
  core.erase(std::unique(core.begin(), core.end()), core.end());
  coreConstraints_.clear();
  for (const Lit literal : core) {
    const int group = variableOf(literal) - cnf_.variableCount();
    if (group >= 0 && group < cnf_.size()) coreConstraints_.push_back(cnf_.origins()[group]);
  }
  coreLiterals_.clear();
  for (const int literal : literals) {
    const bool isNeeded = std::binary_search(core.begin(), core.end(), translate(literal));
    if (isNeeded) coreLiterals_.push_back(literal);
  }
}

std::vector<int> SessionSolver::model() const {
  require(hasModel_, "there is no model");
  std::vector<int> literals = numbering_.dimacsOf(model_);
  if (spareOf_.empty()) return literals;
  for (const auto& [number, spare] : spareOf_) {
    literals.push_back(solver_->value(spare) ? number : -number);
  }
  std::sort(literals.begin(), literals.end(),
            [](int a, int b) { return std::abs(a) < std::abs(b); });
  return literals;
}

std::vector<int> SessionSolver::falsified(Span<int> constraints) const {
  require(hasModel_, "there is no model");
  std::vector<int> result;
  for (const int constraint : constraints) {
    const int group = groupOf(constraint);
    if (group != kNoGroup && !cnf_.isSatisfied(group, model_)) result.push_back(constraint);
  }
  return result;
}

std::vector<int> SessionSolver::trueAmong(Span<int> literals) const {
  require(hasModel_, "there is no model");
  std::vector<int> result;
  for (const int literal : literals) {
    require(literal != INT_MIN, "not a literal");
    const Lit known = numbering_.literalOf(literal);
    const auto spare = spareOf_.find(std::abs(literal));
    const bool isTrue =
        known != kNoLit ? holds(model_, known)
                        : spare != spareOf_.end() && solver_->value(spare->second) == (literal > 0);
    if (isTrue) result.push_back(literal);
  }
  return result;
}

ClauseList SessionSolver::clausesOf(Span<int> constraints) const {
  require(isLoaded(), "the formula is not loaded");
  ClauseList list;
  const auto add = [&](int group, int owner) {
    const auto [first, last] = cnf_.clausesOf(group);
    for (int clause = first; clause < last; clause++) {
      for (const Lit literal : cnf_.clause(clause)) {
        const int number = cnf_.variableOrigins()[variableOf(literal)];
        list.literals.push_back(isNegative(literal) ? -number : number);
      }
      list.literals.push_back(0);
      list.owners.push_back(owner);
    }
  };
  add(kHard, kHard);
  for (const int constraint : constraints) {
    if (const int group = groupOf(constraint); group != kNoGroup) add(group, constraint);
  }
  return list;
}

}  // namespace muskit
