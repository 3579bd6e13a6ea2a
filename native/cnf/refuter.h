#pragma once

#include <memory>
#include <vector>

#include "cnf/cnf.h"
#include "cnf/rotation.h"
#include "sat/cadical_proof.h"
#include "sat/solver.h"

namespace muskit {

/// The part that a thread plays in a search for one MUS: see SharedCore.
struct Role {
  /// If not, a call that would drop a group answers Unknown.
  bool mayDrop = true;
  /// How far through the groups its calls start, from 0 to 1.
  double start = 0;
};

/// Answers the questions of deletion about a formula whose groups are decided one by one.
/// It reads their statuses from its owner, who also tells it of each change.
class Refuter {
 public:
  Refuter() = default;
  Refuter(const Refuter&) = delete;
  Refuter& operator=(const Refuter&) = delete;
  virtual ~Refuter() = default;

  /// Solves all groups that are not dropped. It may give up after so many propagations.
  virtual Answer refute(uint64_t limit) = 0;
  /// Those of all calls so far. Only a refuter that can give up counts them.
  virtual uint64_t propagations() const { return 0; }
  /// Learns what it can from CaDiCaL's refutation of the groups that are not dropped.
  virtual void adopt(const CadicalProof& /*proof*/) {}
  /// Only a refuter that can give up can play another part than the default.
  virtual void takeRole(Role /*role*/) {}
  /// An unknown group that is cheap to ask about now. Requires that there is one.
  virtual int suggest() = 0;
  /// Unsatisfiable if the other groups are, or if they imply this one. Then `group` is gone.
  virtual Answer solveWithout(int group, int64_t budget) = 0;
  /// After an unsatisfiable answer: whether it, or an earlier one, refuted what remains.
  virtual bool hasRefutation() const = 0;
  virtual void readModel(Assignment& model) = 0;
  /// After an unsatisfiable answer: unknown groups that can go as well (clause-set refinement).
  virtual std::vector<int> unused() = 0;

  virtual void keep(int group) = 0;
  virtual void remove(int group) = 0;
};

/// MiniSat with a proof graph.
std::unique_ptr<Refuter> makeTracedRefuter(const Cnf& cnf, const std::vector<Status>& statuses,
                                           Control& control);
/// Any back end, with selectors.
std::unique_ptr<Refuter> makeSelectorRefuter(const Cnf& cnf, const std::vector<Status>& statuses,
                                             Backend backend, Control& control);

}  // namespace muskit
