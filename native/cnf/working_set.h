#pragma once

#include <memory>
#include <vector>

#include "cnf/refuter.h"
#include "cnf/subset_solver.h"
#include "cnf/walker.h"

namespace muskit {

/// A subset on its way to a MUS: each member is critical or still unknown.
///
/// Its solvers hold the members alone, renumbered, and are rebuilt when many have gone, so the
/// work follows the size of the core and not that of the formula. The interface speaks of the
/// whole formula's groups throughout.
class WorkingSet {
 public:
  /// `isTuned` adds what the published algorithms lack: hard calls are put off, and rotation is
  /// followed by local search.
  WorkingSet(const Cnf& formula, Backend backend, Rotation rotation, bool isTuned, Control& control)
      : formula_(formula),
        backend_(backend),
        rotation_(rotation),
        isTuned_(isTuned),
        control_(control) {}

  int size() const { return formula_.size(); }
  /// Both are sorted, and `criticals` must be critical for `seed`.
  void reset(Span<int> seed, Span<int> criticals);
  /// Solves the members. If they are unsatisfiable, drops those that the proof does not need.
  /// With few groups left to decide and a hard proof, it may give up: a deletion will find one.
  Answer refute();
  /// Whether the members have been shown unsatisfiable since `reset`.
  bool isRefuted() const { return isRefuted_; }

  std::vector<int> members() const { return membersWhere(false); }
  int memberCount() const { return members_; }
  /// An unknown member to decide next, or -1 if there is none.
  int nextUnknown();

  /// Unless it is, the member is dropped with others that the proof does not need, or put off.
  bool isSatisfiableWithout(int member);
  /// The last model falsifies this member alone: marks it critical, and rotates the model.
  void keepAndRotate(int member);
  /// Marks members that are known to be critical.
  void keep(Span<int> criticals);
  void drop(Span<int> members);

  /// Looks for a model of the criticals. These three work like their SubsetSolver namesakes.
  bool satisfyCriticals();
  bool improve();
  std::vector<int> correction() const;
  /// Looks for a model that falsifies one unknown member only, and returns that member or -1.
  int findCritical(int64_t budget);
  /// The groups of the whole formula that the last model, extended at will, falsifies.
  std::vector<int> correctionOfFormula() const;

 private:
  int localOf(int member) const;
  int globalOf(int group) const { return part_ ? part_->origins()[group] : group; }
  std::vector<int> membersWhere(bool mustBeCritical) const;
  void load(Span<int> seed, Span<int> criticals);
  bool rebuildIfSparse();
  void decide(int group, Status status);
  void announce(int group);
  void announceCriticals(Span<int> groups);
  bool hasFewSelectors() const;
  int64_t budgetFor(int group);
  Answer refuteWithSelectors();
  void refine();
  Refuter& refuter();
  SubsetSolver& solverIn(std::unique_ptr<SubsetSolver>& slot);
  template <class Call>
  Answer escalating(int64_t budget, Call call);

  const Cnf& formula_;
  Backend backend_;
  Rotation rotation_;
  bool isTuned_;
  Control& control_;

  /// The members as of the last `load`; null if that was the whole formula.
  std::unique_ptr<Cnf> part_;
  const Cnf* cnf_ = &formula_;
  std::vector<Status> statuses_;
  int members_ = 0;
  int unknown_ = 0;
  Assignment model_;
  bool isRefuted_ = false;
  bool hasEscalated_ = false;

  /// The conflicts after which a call is put off, and the work of an average call.
  double patience_ = 0;
  uint64_t callWork_ = 0;
  /// Calls put off in a row. After a whole pass of them, the next is seen through.
  int putOff_ = 0;
  std::vector<uint8_t> wasTried_;
  /// From this work on, a rebuild with its new refutation is affordable.
  uint64_t nextRebuild_ = 0;

  // Each is built on first use.
  std::unique_ptr<Refuter> refuter_;
  std::unique_ptr<SubsetSolver> correctionSolver_;
  std::unique_ptr<SubsetSolver> criticalSolver_;
  std::unique_ptr<Rotator> rotator_;
  std::unique_ptr<Walker> walker_;
};

}  // namespace muskit
