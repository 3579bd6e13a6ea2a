#include "circuit/consecution.h"

#include <algorithm>

#include "base/sorted_sets.h"

namespace muskit {

Consecution::Consecution(Abstraction model, Rows clauses, Mode mode, Control& control)
    : model_(std::move(model)),
      clauses_(std::move(clauses)),
      mode_(mode),
      control_(control),
      solver_(control),
      unrolling_(model_, solver_, Unrolling::Start::AnyState, control),
      firstSelector_(solver_.addVariables(clauses_.size())),
      goesOn_(solver_.newLiteral()),
      members_(size()) {
  const Circuit& circuit = model_.circuit();
  std::vector<Lit> clause;
  for (int i = 0; i < clauses_.size(); i++) {
    clause.assign(1, negate(selectorOf(i)));
    breaches_.push(goesOn_);
    for (const Lit literal : clauses_[i]) {
      require(literal >= 0 && circuit.isLatch(variableOf(literal)), "a literal is no latch");
      clause.push_back(unrolling_.at(0, literal));
      breaches_.push(unrolling_.at(1, negate(literal)));
    }
    breaches_.close();
    solver_.addClause(clause);
    solver_.setPhase(negate(selectorOf(i)));
    control_.spend(clause.size());
  }
  // A bad state counts even if no step can follow it.
  if (mode == Mode::WithProperty) breaches_.push(goesOn_);
  breaches_.add({unrolling_.at(mode == Mode::WithProperty ? 1 : 0, circuit.bad())});
  members_[property()].state = State::Kept;
  if (mode == Mode::WithProperty) solver_.addClause({unrolling_.at(0, negate(circuit.bad()))});
  unrolling_.assertConstraints(0);
  if (mode == Mode::Strict) return;
  for (const Lit constraint : circuit.constraints()) {
    solver_.addClause({negate(goesOn_), unrolling_.at(1, constraint)});
  }
}

std::vector<int> Consecution::findNotInitial() {
  const Circuit& circuit = model_.circuit();
  MinisatSolver solver(control_);
  Unrolling start(model_, solver, Unrolling::Start::InitialState, control_);
  start.assertConstraints(0);
  std::vector<int> broken;
  std::vector<Lit> breach;
  for (int i = 0; i < size(); i++) {
    breach.clear();
    if (i == property()) {
      breach.push_back(start.at(0, circuit.bad()));
    } else {
      for (const Lit literal : clauses_[i]) breach.push_back(start.at(0, negate(literal)));
    }
    control_.spend(breach.size());
    if (solver.solve({breach}) == Answer::Satisfiable) broken.push_back(i);
  }
  return broken;
}

Rows Consecution::remainingClauses() const {
  Rows remaining;
  for (int i = 0; i < clauses_.size(); i++) {
    if (members_[i].state != State::Dropped) remaining.add(clauses_[i]);
  }
  return remaining;
}

bool Consecution::isOn(int clause) const {
  return members_[clause].state == State::Assumed || members_[clause].state == State::Kept;
}

void Consecution::assume(Span<int> subset) {
  control_.spend(size() / 16);
  const int* next = subset.begin();
  for (int i = 0; i < size(); i++) {
    const bool isWanted = next != subset.end() && *next == i;
    if (isWanted) ++next;
    State& state = members_[i].state;
    require(!isWanted || state != State::Dropped, "a dropped clause is assumed");
    if (!isWanted && state == State::Assumed) leave(i, State::Left);
    if (isWanted && state == State::Left) {
      state = State::Assumed;
      selectorCount_ = -1;
    }
  }
  require(next == subset.end(), "not a sorted subset");
}

void Consecution::leave(int clause, State state) {
  members_[clause].state = state;
  for (const int dependent : members_[clause].dependents) members_[dependent].isSupported = false;
  selectorCount_ = -1;
}

void Consecution::keep(Span<int> clauses) {
  for (const int clause : clauses) {
    require(members_[clause].state != State::Dropped, "a dropped clause is kept");
    if (members_[clause].state == State::Kept) continue;
    members_[clause].state = State::Kept;
    solver_.addClause({selectorOf(clause)});
    selectorCount_ = -1;
  }
}

void Consecution::drop(Span<int> clauses) {
  for (const int clause : clauses) {
    require(members_[clause].state != State::Kept, "a kept clause is dropped");
    leave(clause, State::Dropped);
    solver_.addClause({negate(selectorOf(clause))});
  }
}

std::vector<int> Consecution::findBroken(Span<int> targets) {
  control_.spend(targets.size() / 16);
  // If many supports have lost one member, almost any state without it breaks one of them.
  constexpr int kQueriesBeforeAnyState = 4;
  int queries = 0;
  for (const int target : targets) {
    if (hasSupport(target)) continue;
    const int lost = onlyLossOf(target);
    if (lost >= 0 && !areOn(members_[lost].premises) && ++queries == kQueriesBeforeAnyState) {
      if (solve(lost, {goesOn_})) {
        std::vector<int> broken = brokenInModel();
        if (!intersect(broken, targets).empty()) return broken;
      } else if (!isInCore({goesOn_})) {
        members_[lost].premises = clausesInCore();
      }
    }
    if (lost >= 0 && areOn(members_[lost].premises)) {
      mendSupport(target, lost, *members_[lost].premises);
      continue;
    }
    if (seekSupport(target, lost)) continue;
    // Such a query asks for no step, so its model tells nothing of the others.
    if (target == property() && mode_ != Mode::WithProperty) return {target};
    return brokenInModel();
  }
  return {};
}

bool Consecution::areOn(const std::optional<std::vector<int>>& clauses) const {
  return clauses &&
         std::all_of(clauses->begin(), clauses->end(), [this](int i) { return isOn(i); });
}

bool Consecution::hasSupport(int clause) {
  Member& member = members_[clause];
  return member.isSupported = member.isSupported || areOn(member.support);
}

/// The one member that the clause's support has lost; -1 if it is not just one.
int Consecution::onlyLossOf(int clause) const {
  const std::optional<std::vector<int>>& support = members_[clause].support;
  if (!support) return -1;
  const auto isLost = [this](int other) { return !isOn(other); };
  const auto lost = std::find_if(support->begin(), support->end(), isLost);
  return lost != support->end() && std::none_of(lost + 1, support->end(), isLost) ? *lost : -1;
}

/// Seeks a step from a state of the subset, which breaks the clause `lost` if that is not -1.
bool Consecution::solve(int lost, Span<Lit> conditions) {
  if (selectorCount_ < 0) {
    assumptions_.clear();
    for (int i = 0; i < clauses_.size(); i++) {
      if (members_[i].state == State::Assumed) assumptions_.push_back(selectorOf(i));
    }
    selectorCount_ = sizeOf(assumptions_);
  }
  assumptions_.resize(selectorCount_);
  for (const Lit literal : lost < 0 ? Span<Lit>() : clauses_[lost]) {
    assumptions_.push_back(unrolling_.at(0, negate(literal)));
  }
  assumptions_.insert(assumptions_.end(), conditions.begin(), conditions.end());
  control_.countSatCall();
  control_.spend(8);
  return solver_.solve({assumptions_}) == Answer::Satisfiable;
}

/// The old support still covers the states that keep its lost member. Only the few others remain.
bool Consecution::seekSupport(int clause, int lost) {
  if (solve(lost, breaches_[clause])) return false;

  std::vector<int> used = clausesInCore();
  mendSupport(clause, lost, used);
  if (lost >= 0 && !isInCore(breaches_[clause])) members_[lost].premises = std::move(used);
  return true;
}

bool Consecution::isInCore(Span<Lit> literals) const {
  const std::vector<Lit>& core = solver_.core();
  return std::find_first_of(core.begin(), core.end(), literals.begin(), literals.end()) !=
         core.end();
}

std::vector<int> Consecution::clausesInCore() const {
  std::vector<int> used;
  for (const Lit literal : solver_.core()) {
    const int other = variableOf(literal) - firstSelector_;
    if (other >= 0 && other < clauses_.size()) used.push_back(other);
  }
  std::sort(used.begin(), used.end());
  return used;
}

/// Puts `used` in the place of the lost member, or of the whole support if `lost` is -1.
void Consecution::mendSupport(int clause, int lost, Span<int> used) {
  Member& member = members_[clause];
  if (lost < 0 || !member.support) member.support.emplace();
  std::vector<int>& support = *member.support;
  if (lost >= 0) support.erase(std::lower_bound(support.begin(), support.end(), lost));
  for (const int other : used) {
    const auto place = std::lower_bound(support.begin(), support.end(), other);
    if (place != support.end() && *place == other) continue;
    support.insert(place, other);
    members_[other].dependents.push_back(clause);
  }
  member.isSupported = true;
}

std::vector<int> Consecution::brokenInModel() {
  control_.spend(size() / 4);
  const auto isTrue = [this](Lit literal) { return solver_.value(literal); };
  std::vector<int> broken;
  for (int i = 0; i < size(); i++) {
    if (members_[i].state == State::Dropped) continue;
    if (std::all_of(breaches_[i].begin(), breaches_[i].end(), isTrue)) broken.push_back(i);
  }
  return broken;
}

std::vector<int> Consecution::supportOf(Span<int> targets) const {
  std::vector<uint8_t> isInside(size());
  for (const int target : targets) {
    const Member& member = members_[target];
    if (!member.isSupported || !member.support) throw std::logic_error("a clause has no support");
    for (const int other : *member.support) isInside[other] = 1;
  }
  std::vector<int> all;
  for (int i = 0; i < size(); i++) {
    if (isInside[i] != 0 && members_[i].state != State::Kept) all.push_back(i);
  }
  return all;
}

Rows inductivePart(const Abstraction& model, const Rows& clauses, Control& control) {
  Consecution consecution(model, clauses, Consecution::Mode::Strict, control);
  std::vector<int> left = complement(clauses.size(), {});
  for (std::vector<int> broken; !(broken = consecution.findBroken(left)).empty();) {
    if (broken.back() == consecution.property()) broken.pop_back();
    consecution.drop(broken);
    left = difference(left, broken);
  }
  return clauses.select(left);
}

void confirmInvariant(const Abstraction& model, const Rows& clauses, Control& control) {
  Consecution consecution(model, clauses, Consecution::Mode::Strict, control);
  const std::vector<int> all = complement(consecution.size(), {});
  consecution.keep(all);
  require(consecution.findNotInitial().empty() && consecution.findBroken(all).empty(),
          "an invariant failed its check");
}

}  // namespace muskit
