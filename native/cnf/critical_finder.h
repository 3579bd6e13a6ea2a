#pragma once

#include <vector>

#include "cnf/walker.h"
#include "sat/traced_solver.h"

namespace muskit {

/// Finds groups that are in every MUS of a formula: its MCSes of one member.
///
/// They are often most of the MCSes, and this way they cost neither selectors nor proofs. It stops
/// when tries keep failing, so it may miss some.
class CriticalFinder {
 public:
  CriticalFinder(const Cnf& cnf, Control& control);

  int size() const { return sizeOf(statuses_); }
  /// Spares the refutation: `core` is unsatisfiable, and `criticals` are known to be in every MUS.
  void startFrom(Span<int> core, Span<int> criticals);
  /// Makes one SAT call; false when there is nothing more to try.
  bool advance(int64_t budget);
  /// In the order they were found.
  const std::vector<int>& criticals() const { return criticals_; }
  /// Whether the criticals are known to be unsatisfiable, and so the only MUS.
  bool areAllOfCore() const { return !criticals_.empty() && sizeOf(criticals_) == coreSize_; }

 private:
  bool refute(int64_t budget);
  void test(int group);
  void note(Span<int> groups);

  Control& control_;
  TracedSolver solver_;
  Rotator rotator_;
  Walker walker_;
  std::vector<Status> statuses_;
  Assignment model_;
  bool isRefuted_ = false;
  int coreSize_ = 0;
  /// The members of the core that have not been tried.
  std::vector<int> candidates_;
  std::vector<int> criticals_;
  int failures_ = 0;
};

}  // namespace muskit
