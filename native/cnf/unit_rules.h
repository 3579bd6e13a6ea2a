#pragma once

#include <cstdint>
#include <vector>

#include "cnf/cnf.h"

namespace muskit {

/// Every way in which unit propagation could derive each literal, the cheapest first.
///
/// A clause derives one of its literals once the negations of the others are derived, and is
/// refuted once all are. A literal and its negation do not exclude each other here. The cost of a
/// derivation is its number of steps as a tree, found by Knuth's generalisation of Dijkstra's
/// algorithm (1977). Only clauses that are a group by themselves take part.
class UnitRules {
 public:
  UnitRules(const Cnf& cnf, Control& control);

  /// The clauses that can be refuted.
  const std::vector<int>& conflicts() const { return conflicts_; }
  int64_t costOfConflict(int clause) const { return sums_[clause]; }
  /// The clauses that can derive a literal.
  Span<int> reasonsOf(Lit literal) const { return reasons_[literal]; }
  /// How much dearer than the cheapest one this reason is.
  int64_t detour(int clause, Lit literal) const {
    return costOfReason(clause, literal) - costs_[literal];
  }

 private:
  static constexpr int64_t kNever = INT64_MAX;

  int64_t costOfReason(int clause, Lit literal) const {
    return sums_[clause] - (open_[clause] == 0 ? costs_[negate(literal)] : 0);
  }
  void findCosts(const Cnf& cnf, Control& control);
  void sortRules(const Cnf& cnf, Control& control);

  std::vector<int64_t> costs_;
  /// For each clause: its literals whose negation has no derivation, and one more than the costs
  /// of the other negations.
  std::vector<int> open_;
  std::vector<int64_t> sums_;
  std::vector<int> conflicts_;
  Rows reasons_;
};

}  // namespace muskit
