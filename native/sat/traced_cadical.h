#pragma once

#include <exception>
#include <memory>

#include "sat/cadical_proof.h"
#include "sat/solver.h"

namespace muskit {

/// CaDiCaL for a formula that only grows, with a proof in place of selectors.
///
/// On bare clauses it can eliminate variables and merge equivalent ones, which selectors prevent.
class TracedCadical final : CaDiCaL::Terminator {
 public:
  static constexpr int kNoGroup = -1;

  TracedCadical(int variables, int groups, Control& control);

  void addClause(Span<Lit> clause, int group);
  /// A clause that may come after the first `solve` must be announced before it, so that its
  /// variables are not eliminated. `addAnnounced` then adds it.
  void announce(Span<Lit> clause);
  void addAnnounced(Span<Lit> clause, int group);

  /// Unknown after about so many propagations. The next call goes on from there.
  Answer solve(uint64_t limit);
  /// Those of all calls so far, with other steps counted at their usual cost in propagations.
  uint64_t propagations() const { return propagationsOf(solver_) + otherSteps_; }
  /// Requires that the last answer is Satisfiable, and that no clause has come since.
  void readModel(Assignment& model);
  /// After an unsatisfiable answer. Null if the proof grew too large, or this CaDiCaL has none.
  std::shared_ptr<const CadicalProof> proof() const;

 private:
  bool terminate() override;

  Control& control_;
  int variables_;
  std::shared_ptr<CadicalProof> proof_;
  uint64_t reportedPropagations_ = 0;
  uint64_t otherSteps_ = 0;
  uint64_t lastPropagation_ = 0;
  bool hasModel_ = false;
  std::exception_ptr stop_;
  /// Last, since it calls the others until it is destroyed.
  CaDiCaL::Solver solver_;
};

}  // namespace muskit
