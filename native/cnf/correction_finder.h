#pragma once

#include <vector>

#include "cnf/rotation.h"
#include "cnf/subset_solver.h"

namespace muskit {

/// Finds the MCSes of a formula one after another, and blocks each. An MCS of one group brings,
/// by rotation, many more of its kind.
class CorrectionFinder {
 public:
  CorrectionFinder(const Cnf& cnf, Backend backend, Control& control);

  int size() const { return solver_.size(); }
  /// Satisfiable: `news` holds at least one more MCS. Unsatisfiable: there is none left.
  /// Requires that the formula is unsatisfiable.
  Answer findMore(int64_t budget);
  const Rows& news() const { return news_; }
  /// Never finds this correction set, nor a superset of it.
  void block(Span<int> correction);

 private:
  SubsetSolver solver_;
  Rotator rotator_;
  std::vector<Status> statuses_;
  Assignment model_;
  Rows news_;
};

}  // namespace muskit
