#pragma once

#include <vector>

#include "base/random.h"
#include "cnf/rotation.h"

namespace muskit {

/// Local search for criticals: rotation that may pass through models with several false clauses.
///
/// Single flips cannot cross a variable that many clauses read, so in circuits rotation stops at
/// every fan-out. The walk repairs false clauses greedily, critical ones first, and wins whenever
/// just one is left. A walk that does not get there is undone.
class Walker {
 public:
  Walker(const Cnf& cnf, Control& control, WitnessCheck* check = nullptr);

  /// Works like Rotator::rotate. It gives up when it has found nothing for a share of the work
  /// that one SAT call takes.
  std::vector<int> walk(const Assignment& model, std::vector<Status>& statuses, uint64_t callWork);

 private:
  void moveTo(const Assignment& model);
  void flip(int variable);
  void setFalse(int clause, bool isFalse);
  Status statusOf(int clause) const;
  int pickClause();
  int pickVariable(int clause);

  const Cnf& cnf_;
  Control& control_;
  WitnessCheck* check_;
  const Rows& occurrences_;
  const std::vector<Status>* statuses_ = nullptr;
  Assignment model_;
  std::vector<int> trueCounts_;
  /// The false clauses that are not dropped, and each clause's place there or -1.
  std::vector<int> false_;
  std::vector<int> places_;
  /// The flips since the last model with one false clause; none is made twice.
  std::vector<int> excursion_;
  std::vector<uint8_t> isFlipped_;
  Random random_{0};
};

}  // namespace muskit
