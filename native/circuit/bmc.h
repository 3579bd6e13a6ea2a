#pragma once

#include <optional>

#include "circuit/simulation.h"
#include "circuit/unrolling.h"
#include "sat/minisat_solver.h"

namespace muskit {

/// Bounded model checking: seeks a counterexample of each length in turn, in one solver.
class Bmc {
 public:
  Bmc(const Abstraction& model, Control& control);

  /// Goes on for about this much work, and gives the stimulus of a counterexample if it finds one.
  std::optional<Trace> advance(uint64_t work);
  /// No counterexample is shorter than this.
  int depth() const { return step_; }

 private:
  Trace stimulus();

  const Abstraction& model_;
  Control& control_;
  MinisatSolver solver_;
  Unrolling unrolling_;
  int step_ = 0;
};

}  // namespace muskit
