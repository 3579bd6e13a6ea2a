#pragma once

#include <vector>

#include "base/hash.h"
#include "circuit/simulation.h"
#include "circuit/unrolling.h"

namespace muskit {

/// Classes of signals that no run so far has told apart. The signals are the latches, and perhaps
/// the gates that read only latches. Each follows the first of its class, its leader, or that one's
/// negation.
class SignalClasses {
 public:
  enum class Signals { Latches, WithGates };

  /// Starts from random runs.
  SignalClasses(const Abstraction& model, Signals signals, Control& control);

  /// kNoLit for a node that follows none.
  Lit leaderOf(int node) const { return leaders_[node]; }
  /// In rising order.
  const std::vector<int>& followers() const { return followers_; }
  /// The followers whose equality does not follow from those of their operands.
  std::vector<int> claims() const;

  /// Splits the classes by runs from the solver's model. If that is no initial state, its
  /// successors alone count.
  void refineFrom(SatSolver& solver, const Unrolling& unrolling, bool isInitial);
  void giveUp(int node);

 private:
  Lanes random() { return scramble(draws_++); }
  void runOn(int steps);
  void refineBy(Lanes lanes);

  const Abstraction& model_;
  Control& control_;
  Simulation simulation_;
  uint64_t draws_ = 0;
  std::vector<int> latches_;
  std::vector<Lit> leaders_;
  std::vector<int> followers_;
};

}  // namespace muskit
