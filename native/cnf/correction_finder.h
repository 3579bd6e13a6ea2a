#pragma once

#include <vector>

#include "cnf/rotation.h"
#include "cnf/subset_solver.h"

namespace muskit {

/// Finds the correction sets of an unsatisfiable formula one after another, until every MCS is
/// among them. Each is made minimal if that takes no hard proof.
class CorrectionFinder {
 public:
  CorrectionFinder(const Cnf& cnf, Backend backend, Control& control);

  /// Satisfiable: `news` holds at least one more set. Unsatisfiable: there is none left.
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
