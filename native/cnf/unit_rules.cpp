#include "cnf/unit_rules.h"

#include <climits>
#include <queue>

namespace muskit {
namespace {

/// In a circuit, costs grow exponentially with depth. Dearer literals count as underivable.
constexpr int64_t kMostCost = 1 << 20;
constexpr uint64_t kComparisonsPerWork = 4;
/// The count of open literals for a clause that takes no part. It never comes down to 1.
constexpr int kLeftOut = INT_MAX;

}  // namespace

UnitRules::UnitRules(const Cnf& cnf, Control& control)
    : costs_(2 * static_cast<size_t>(cnf.variableCount()), kNever),
      open_(cnf.clauseCount(), kLeftOut),
      sums_(cnf.clauseCount(), 1) {
  findCosts(cnf, control);
  sortRules(cnf, control);
}

void UnitRules::findCosts(const Cnf& cnf, Control& control) {
  using Offer = std::pair<int64_t, Lit>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  std::vector<uint8_t> isSettled(costs_.size());
  const auto fire = [&](int clause) {
    control.spend(cnf.clause(clause).size());
    for (const Lit literal : cnf.clause(clause)) {
      if (open_[clause] == 1 && isSettled[negate(literal)] != 0) continue;
      const int64_t cost = costOfReason(clause, literal);
      if (cost >= costs_[literal] || cost > kMostCost) continue;
      costs_[literal] = cost;
      offers.emplace(cost, literal);
    }
  };
  for (int group = 0; group < cnf.size(); group++) {
    control.spend(1);
    const auto [first, last] = cnf.clausesOf(group);
    if (last - first != 1) continue;
    open_[first] = sizeOf(cnf.clause(first));
    if (open_[first] == 1) fire(first);
  }
  const Rows& occurrences = cnf.occurrences(control);
  while (!offers.empty()) {
    const auto [cost, literal] = offers.top();
    offers.pop();
    if (std::exchange(isSettled[literal], 1) != 0) continue;
    control.spend(1 + occurrences[negate(literal)].size());
    for (const int clause : occurrences[negate(literal)]) {
      sums_[clause] += cost;
      if (--open_[clause] <= 1) fire(clause);
    }
  }
}

void UnitRules::sortRules(const Cnf& cnf, Control& control) {
  uint64_t comparisons = 0;
  const auto byCost = [&](auto costOf) {
    return [&, costOf](int a, int b) {
      if (++comparisons % kComparisonsPerWork == 0) control.spend(1);
      return std::pair(costOf(a), a) < std::pair(costOf(b), b);
    };
  };
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    if (open_[clause] == 0) conflicts_.push_back(clause);
  }
  std::sort(conflicts_.begin(), conflicts_.end(), byCost([this](int c) { return sums_[c]; }));

  std::vector<int> reasons;
  for (Lit literal = 0; literal < sizeOf(costs_); literal++) {
    reasons.clear();
    if (costs_[literal] != kNever) {
      const int open = costs_[negate(literal)] == kNever ? 1 : 0;
      const Span<int> clauses = cnf.occurrences(control)[literal];
      control.spend(1 + clauses.size() / 4);
      std::copy_if(clauses.begin(), clauses.end(), std::back_inserter(reasons),
                   [&](int clause) { return open_[clause] == open; });
    }
    std::sort(reasons.begin(), reasons.end(),
              byCost([this, literal](int clause) { return costOfReason(clause, literal); }));
    reasons_.add(reasons);
  }
}

}  // namespace muskit
