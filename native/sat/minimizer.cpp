#include "sat/minimizer.h"

#include <algorithm>

namespace muskit {
namespace {

/// A smaller core is worth a short try for each member, but no hard call.
constexpr int64_t kShorteningConflicts = 100;
/// Trying each member of a longer core would cost more than the counter that it saves.
constexpr size_t kLongestCoreToShorten = 200;

}  // namespace

void Minimizer::addGoal(Lit literal, int64_t weight) {
  const auto [entry, isNew] = goalOf_.emplace(literal, sizeOf(goals_));
  if (isNew) goals_.push_back({literal, 0, -1, 0});
  goals_[entry->second].weight += weight;
}

void Minimizer::addCounterGoal(int counter, int count, int64_t weight) {
  if (count > counters_[counter].inputCount()) return;
  const Lit literal = negate(counters_[counter].atLeast(count));
  addGoal(literal, weight);
  Goal& goal = goals_[goalOf_[literal]];
  goal.counter = counter;
  goal.count = count;
}

/// Heavy goals come first, in strata that each halve the weight. 0 when none is left.
int64_t Minimizer::nextStratum(int64_t above) const {
  int64_t heaviest = 0;
  for (const Goal& goal : goals_) {
    if (goal.weight < above) heaviest = std::max(heaviest, goal.weight);
  }
  return (heaviest + 1) / 2;
}

bool Minimizer::minimize(int64_t limit) {
  bool hasModel = false;
  for (start(); lowerBound_ < limit;) {
    const Step taken = step(kNoBudget);
    if (taken == Step::Infeasible) return false;
    if (taken == Step::Model && !tighten()) return true;
    // Without any model, cores would go on until every counter is exhausted.
    if (taken == Step::Core && !hasModel && solver_.solve({}) != Answer::Satisfiable) return false;
    hasModel = hasModel || taken == Step::Core;
  }
  return false;
}

Minimizer::Step Minimizer::step(int64_t conflicts) {
  const Answer answer = solveGoalsFrom(std::max<int64_t>(stratum_, 1), conflicts);
  if (answer == Answer::Unknown) return Step::Unfinished;
  if (answer == Answer::Satisfiable) return Step::Model;
  Core core = takeCore();
  if (core.goals.empty()) return Step::Infeasible;
  unrelaxed_.push_back(std::move(core));
  return Step::Core;
}

bool Minimizer::tighten() {
  if (unrelaxed_.empty()) return (stratum_ = nextStratum(stratum_)) > 0;
  for (const Core& core : std::exchange(unrelaxed_, {})) relax(core);
  return true;
}

void Minimizer::harden(int64_t upperBound) {
  for (Goal& goal : goals_) {
    if (goal.weight <= upperBound - lowerBound_) continue;
    solver_.addClause({goal.literal});
    goal.weight = 0;
  }
}

Answer Minimizer::solveGoalsFrom(int64_t leastWeight, int64_t conflicts) {
  std::vector<Lit> assumptions;
  for (const Goal& goal : goals_) {
    if (goal.weight >= leastWeight) assumptions.push_back(goal.literal);
  }
  control_.spend(goals_.size() / 16);
  return solver_.solve({assumptions, {}, {}, conflicts});
}

Minimizer::Core Minimizer::takeCore() {
  std::vector<Lit> literals = solver_.core();
  shorten(literals);
  Core core{{}, INT64_MAX};
  for (const Lit literal : literals) {
    core.goals.push_back(goalOf_.at(literal));
    core.weight = std::min(core.weight, goals_[core.goals.back()].weight);
  }
  for (const int goal : core.goals) goals_[goal].weight -= core.weight;
  if (!literals.empty()) lowerBound_ += core.weight;
  return core;
}

void Minimizer::shorten(std::vector<Lit>& core) {
  if (core.size() > kLongestCoreToShorten) return;
  std::vector<Lit> rest;
  for (size_t i = core.size(); i-- > 0 && core.size() > 1;) {
    rest = core;
    rest.erase(rest.begin() + static_cast<ptrdiff_t>(i));
    if (solver_.solve({rest, {}, {}, kShorteningConflicts}) == Answer::Unsatisfiable) core = rest;
  }
}

void Minimizer::relax(const Core& core) {
  std::vector<Lit> failures;
  for (const int index : core.goals) {
    const Goal goal = goals_[index];
    failures.push_back(negate(goal.literal));
    if (goal.counter >= 0) addCounterGoal(goal.counter, goal.count + 1, core.weight);
  }
  solver_.addClause(failures);
  if (failures.size() == 1) return;
  counters_.emplace_back(solver_, failures);
  int count = 2;
  for (; exhausts_ && count <= sizeOf(failures); count++) {
    const Lit reached = counters_.back().atLeast(count);
    const std::vector<Lit> fewer{negate(reached)};
    if (solver_.solve({fewer, {}, {}, kShorteningConflicts}) != Answer::Unsatisfiable) break;
    solver_.addClause({reached});
    lowerBound_ += core.weight;
  }
  addCounterGoal(sizeOf(counters_) - 1, count, core.weight);
}

}  // namespace muskit
