#pragma once

#include <vector>

#include "cnf/correction_rotator.h"
#include "cnf/subset_solver.h"

namespace muskit {

/// Goes from MCS to MCS, guided by cores. It may come to one twice, and need not reach all.
///
/// A step insists on one member of the last MCS, and gives up a member of each core that then
/// remains until the rest is satisfiable. Unlike the improving of an arbitrary model, that takes
/// calls in proportion to the MCS and not to the formula. The cores stay in a pool, where they
/// spare most later proofs that a member is needed.
class CorrectionWalk {
 public:
  CorrectionWalk(const Cnf& cnf, Backend backend, int64_t seed, Control& control);

  int size() const { return cnf_.size(); }
  /// Makes one SAT call. Satisfiable: it has reached an MCS. Unsatisfiable: there is no other.
  Answer advance(int64_t budget);
  const std::vector<int>& correction() const { return pool_.correction(); }
  /// From the next step on, no MCS has one of these groups.
  void keep(Span<int> groups) { toKeep_.insert(toKeep_.end(), groups.begin(), groups.end()); }

  /// After a satisfiable answer, `rotate` gives further MCSes for as long as this is true.
  bool canRotate() const { return !rotator_.isDone(); }
  const Rows& rotate(SetArchive& found) { return rotator_.next(found); }

 private:
  enum class Stage { Relaxing, Minimizing, Arrived };
  static constexpr int kNoGroup = -1;

  bool startStep();
  void applyKept();
  bool meetEveryCore();
  int memberToGiveUp(Span<int> core);
  Answer solveWith(int extra, int64_t budget);

  const Cnf& cnf_;
  Control& control_;
  SubsetSolver solver_;
  Random random_;
  CorePool pool_;
  Assignment model_;
  std::vector<uint8_t> isKept_;
  std::vector<int> toKeep_;
  /// For each group, whether it is a core by itself, and so in every MCS.
  std::vector<uint8_t> isAlwaysFalse_;
  CorrectionRotator rotator_;

  Stage stage_ = Stage::Relaxing;
  int insisted_ = kNoGroup;
  /// The groups that were ever given up come last, so that calls share their first assumptions.
  std::vector<uint8_t> isLate_;
  std::vector<int> assumed_;
  /// The multiple of the budget that a call gets. It doubles when a call runs out.
  int64_t patience_ = 1;
};

}  // namespace muskit
