#pragma once

#include <array>
#include <vector>

#include "cnf/rotation.h"
#include "cnf/subset_solver.h"

namespace muskit {

/// A core on its way to a MUS, in the solver that holds the whole formula.
///
/// Where most clauses are hard, a solver for the core alone would be hardly smaller. It would have
/// to be loaded for each shrink, and would start without lemmas. Here models are kept too: one that
/// showed a member critical often does so again in the next core.
class InPlaceSet {
 public:
  InPlaceSet(const Cnf& cnf, SubsetSolver& solver, Control& control);

  int size() const { return cnf_.size(); }
  /// These work like their WorkingSet namesakes.
  void reset(Span<int> core, Span<int> criticals);
  int nextUnknown();
  bool isSatisfiableWithout(int member);
  void keepAndRotate(int member);
  std::vector<int> members() const;

 private:
  static constexpr int kNoSlot = -1;
  /// The models that a group remembers, the latest first.
  using Slots = std::array<int, 4>;

  bool isWitness(int slot, int member);
  void store(int member);
  void markCritical(int member);
  void removeDecided();

  const Cnf& cnf_;
  SubsetSolver& solver_;
  Control& control_;
  Rotator rotator_;
  Assignment model_;
  /// Groups outside the core count as dropped.
  std::vector<Status> statuses_;
  std::vector<int> criticals_;
  std::vector<int> unknown_;

  /// A ring of models, each as a flag for every group that it falsifies. A slot that has been
  /// overwritten holds another model, which is as valid.
  std::vector<std::vector<bool>> falsified_;
  int latest_ = kNoSlot;
  std::vector<Slots> slots_;
};

}  // namespace muskit
