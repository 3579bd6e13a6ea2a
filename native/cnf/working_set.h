#pragma once

#include <memory>
#include <vector>

#include "cnf/insertion.h"
#include "cnf/pace.h"
#include "cnf/refuter.h"
#include "cnf/subset_solver.h"
#include "cnf/turns.h"
#include "cnf/walker.h"

namespace muskit {

/// A subset on its way to a MUS: each member is critical or still unknown.
///
/// Its solvers hold the members alone, renumbered, and are rebuilt when many have gone, so the
/// work follows the size of the core and not that of the formula. The interface speaks of the
/// whole formula's groups throughout.
class WorkingSet {
 public:
  /// `isTuned` adds what the published algorithms lack: CaDiCaL's proofs, calls that are put off,
  /// rounds of insertion, and local search after rotation.
  WorkingSet(const Cnf& formula, Backend backend, Rotation rotation, bool isTuned, int64_t patience,
             int64_t firstTurn, Control& control)
      : formula_(formula),
        backend_(backend),
        rotation_(rotation),
        isTuned_(isTuned),
        thresholds_{patience, static_cast<uint64_t>(firstTurn)},
        control_(control),
        pace_(thresholds_) {}

  int size() const { return formula_.size(); }
  /// Both are sorted, and `criticals` must be critical for `seed`.
  void reset(Span<int> seed, Span<int> criticals) { restart(seed, criticals, false); }
  /// The same for a `core`, without the clauses that are blocked in it.
  void resetTrimmed(Span<int> core, Span<int> criticals) { restart(core, criticals, true); }
  /// Solves the members. If they are unsatisfiable, drops those that the proof does not need.
  /// With `mayPutOff`, few groups and a hard proof, it may give up: the deletion that ends the
  /// search often gives a refutation anyway.
  Answer refute(bool mayPutOff);
  /// Whether the members have been shown unsatisfiable since `reset`.
  bool isRefuted() const { return isRefuted_; }

  /// Refutes the members again for as long as that drops a good part of them.
  void trim();

  std::vector<int> members() const;
  std::vector<int> unknown() const { return membersWith(Status::Unknown); }
  int memberCount() const { return members_; }
  int criticalCount() const { return members_ - unknown_; }
  /// An unknown member to decide next, or -1 if there is none.
  int nextUnknown();

  /// Unless it is, the member is dropped with others that the proof does not need, or put off.
  bool isSatisfiableWithout(int member);
  /// The last model falsifies this member alone: marks it critical, and rotates the model.
  void keepAndRotate(int member);
  /// Marks members that are known to be critical.
  void keep(Span<int> criticals);
  void drop(Span<int> members);

  /// From now on no call drops members, and calls start at a place of this thread's own.
  /// Requires that it is tuned, and not on CaDiCaL alone.
  void follow(int rank, int threads);
  /// Until a member is dropped, checks the model of each critical against the clauses.
  void checkWitnesses() { check_ = std::make_unique<WitnessCheck>(*cnf_, control_); }
  int checkedWitnesses() const { return check_ ? check_->confirmed() : 0; }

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
  std::vector<int> membersWith(Status status) const;
  void restart(Span<int> seed, Span<int> criticals, bool trims);
  void load(Span<int> seed, Span<int> criticals, bool trims);
  bool rebuildIfSparse();
  void decide(int group, Status status);
  void announce(int group);
  void announceCriticals(Span<int> groups);
  bool hasFewSelectors() const { return cnf_->areFewSelectors(members_); }
  uint64_t firstTurn() const;
  Refutation solveMembers(bool mayPutOff);
  Answer solveWithout(int group);
  void takeProof(std::shared_ptr<const CadicalProof> proof);
  void insertionRound();
  void keepWitnessed(const Insertion& round);
  Answer refuteWithSelectors();
  void dropUnused(Span<int> groups);
  Refuter& refuter();
  SubsetSolver& solverIn(std::unique_ptr<SubsetSolver>& slot);

  const Cnf& formula_;
  Backend backend_;
  Rotation rotation_;
  bool isTuned_;
  Thresholds thresholds_;
  Control& control_;
  Role role_;

  /// The members as of the last `load`; null if that was the whole formula.
  std::unique_ptr<Cnf> part_;
  const Cnf* cnf_ = &formula_;
  std::vector<Status> statuses_;
  int members_ = 0;
  int unknown_ = 0;
  Assignment model_;
  bool isRefuted_ = false;
  /// The solver that gave the last refutation, and CaDiCaL's proof until the refuter has adopted
  /// it.
  Favourite favourite_ = Favourite::None;
  std::shared_ptr<const CadicalProof> proof_;
  /// With few selectors: whether CaDiCaL has taken the calls over, and the groups that had one.
  bool hasEscalated_ = false;
  std::vector<uint8_t> wasTried_;

  Pace pace_;
  /// The work of an average call.
  uint64_t callWork_ = 0;
  /// The part of that which local search may spend without a find.
  double walkShare_ = 1;
  /// From this work on, a rebuild with its new refutation is affordable.
  uint64_t nextRebuild_ = 0;
  /// The work at the end of the last refutation.
  uint64_t refutedAt_ = 0;

  // Each is built on first use.
  std::unique_ptr<Refuter> refuter_;
  std::unique_ptr<SubsetSolver> correctionSolver_;
  std::unique_ptr<SubsetSolver> criticalSolver_;
  std::unique_ptr<WitnessCheck> check_;
  std::unique_ptr<Rotator> rotator_;
  std::unique_ptr<Walker> walker_;
};

}  // namespace muskit
