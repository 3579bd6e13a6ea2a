// What unit propagation shows about the goals, before any search. A goal that it refutes costs its
// weight in every model. Of goals that exclude each other in pairs, all but one do.
#include <algorithm>
#include <numeric>

#include "base/sorted_sets.h"
#include "sat/minimizer.h"

namespace muskit {

void Minimizer::probeGoals(uint64_t mostWork) {
  const uint64_t deadline = control_.work() + mostWork;
  const int count = sizeOf(goals_);
  std::vector<std::vector<int>> rivals(count);
  std::vector<Lit> implied;
  for (int goal = 0; goal < count && control_.work() < deadline; goal++) {
    const Lit literal = goals_[goal].literal;
    implied.assign(1, literal);
    if (!solver_.probe(literal, implied)) {
      solver_.addClause({negate(literal)});
      lowerBound_ += std::exchange(goals_[goal].weight, 0);
      continue;
    }
    control_.spend(implied.size());
    for (const Lit consequence : implied) {
      const auto rival = goalOf_.find(negate(consequence));
      if (rival == goalOf_.end()) continue;
      rivals[goal].push_back(rival->second);
      rivals[rival->second].push_back(goal);
    }
  }
  for (std::vector<int>& list : rivals) {
    control_.spend(list.size());
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }

  // Cliques are grown greedily, from the goals with the fewest rivals.
  const auto hasFewerRivals = [&](int a, int b) { return rivals[a].size() < rivals[b].size(); };
  const auto isSpent = [this](int goal) { return goals_[goal].weight == 0; };
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), hasFewerRivals);
  for (const int first : order) {
    if (isSpent(first)) continue;
    std::vector<int> clique{first};
    std::vector<int> open = rivals[first];
    open.erase(std::remove_if(open.begin(), open.end(), isSpent), open.end());
    while (!open.empty()) {
      clique.push_back(*std::min_element(open.begin(), open.end(), hasFewerRivals));
      control_.spend(1 + (open.size() + rivals[clique.back()].size()) / 8);
      open = intersect(open, rivals[clique.back()]);
    }
    chargeExclusive(std::move(clique));
  }
}

/// Charges for all but one of the goals. A new goal, that one of them holds, stands for the last.
void Minimizer::chargeExclusive(std::vector<int> goals) {
  const auto isHeavier = [this](int a, int b) { return goals_[a].weight > goals_[b].weight; };
  std::stable_sort(goals.begin(), goals.end(), isHeavier);
  for (; goals.size() > 1; goals.pop_back()) {
    const int64_t weight = goals_[goals.back()].weight;
    if (weight == 0) continue;
    const Lit someHolds = solver_.newLiteral();
    std::vector<Lit> clause{negate(someHolds)};
    for (const int goal : goals) {
      goals_[goal].weight -= weight;
      clause.push_back(goals_[goal].literal);
    }
    control_.spend(clause.size());
    solver_.addClause(clause);
    addGoal(someHolds, weight);
    lowerBound_ += weight * (sizeOf(goals) - 1);
  }
}

}  // namespace muskit
