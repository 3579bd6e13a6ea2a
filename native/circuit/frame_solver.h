#pragma once

#include <vector>

#include "circuit/unrolling.h"
#include "sat/minisat_solver.h"

namespace muskit {

/// A set of states, as sorted literals of latches.
using Cube = std::vector<Lit>;

/// One step of a circuit from the states of one frame of IC3.
class FrameSolver {
 public:
  FrameSolver(const Abstraction& model, Unrolling::Start start, Control& control);

  void exclude(Span<Lit> cube);
  bool hasBadState();
  /// Whether a state of the frame leads into the cube; if `fromOutside`, one not in the cube.
  /// Literals that come first are the likeliest to be in the core.
  bool reaches(Span<Lit> cube, bool fromOutside);

  /// After a true answer: the value of an input, a latch or a cut node in the state found.
  bool valueOf(int node) {
    const Lit literal = unrolling_.find(0, node);
    return literal != kNoLit && solver_.value(literal);
  }
  /// After a false answer of `reaches`: literals of that cube that suffice for it.
  Cube coreOf(Span<Lit> cube);

 private:
  bool solve();

  const Circuit& circuit_;
  Control& control_;
  MinisatSolver solver_;
  Unrolling unrolling_;
  std::vector<Lit> assumptions_;
  std::vector<Lit> clause_;
};

}  // namespace muskit
