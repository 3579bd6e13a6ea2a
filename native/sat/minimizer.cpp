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
  int64_t stratum = nextStratum(INT64_MAX);
  while (lowerBound_ < limit) {
    if (solveGoalsFrom(std::max<int64_t>(stratum, 1)) == Answer::Unsatisfiable) {
      Core core = takeCore();
      if (core.goals.empty()) return false;
      unrelaxed_.push_back(std::move(core));
      // Without any model, cores would go on until every counter is exhausted.
      if (!hasModel && solver_.solve({}) != Answer::Satisfiable) return false;
      hasModel = true;
    } else if (!unrelaxed_.empty()) {
      for (const Core& core : std::exchange(unrelaxed_, {})) relax(core);
    } else if (stratum = nextStratum(stratum); stratum == 0) {
      return true;
    }
  }
  return false;
}

Answer Minimizer::solveGoalsFrom(int64_t leastWeight) {
  std::vector<Lit> assumptions;
  for (const Goal& goal : goals_) {
    if (goal.weight >= leastWeight) assumptions.push_back(goal.literal);
  }
  control_.spend(goals_.size() / 16);
  return solver_.solve({assumptions});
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
  addCounterGoal(sizeOf(counters_) - 1, 2, core.weight);
}

}  // namespace muskit
