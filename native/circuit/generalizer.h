#pragma once

#include <vector>

#include "circuit/frames.h"
#include "circuit/lifter.h"

namespace muskit {

/// Inductive generalisation: turns a blocked cube into a short lemma. Each literal is dropped if
/// the rest is still blocked. A state that stands in the way of that is often unreachable itself,
/// and is then blocked first (Hassan, Bradley and Somenzi 2013).
class Generalizer {
 public:
  Generalizer(const Abstraction& model, Frames& frames, Control& control);

  bool holdsInitialState(Span<Lit> cube) const;
  /// Whether the frame below `level` has no way into the cube from outside. If so the cube shrinks
  /// to a core without initial states; if not, that frame's solver has the predecessor.
  bool tryToBlock(Cube& cube, int level);
  /// Adds a lemma for a cube that is blocked at `level`, and returns the last level where it holds.
  int learn(Cube cube, int level, bool blocksObstacles);

  /// The state that the frame's solver has found, widened as far as it still leads into the cube.
  Lifter::Lifted predecessor(int level, Span<Lit> cube);
  Lifter::Lifted badState(int level);

 private:
  void dropLiterals(Cube& cube, int level, bool blocksObstacles);
  bool canBeBlocked(Cube& cube, int level, bool blocksObstacles);
  bool blockObstacle(Span<Lit> cube, int level);
  void sortByActivity(Cube& cube) const;
  void bump(Span<Lit> cube);

  const Circuit& circuit_;
  Frames& frames_;
  Lifter lifter_;
  /// For each latch, how much recent lemmas have used it.
  std::vector<float> activity_;
  float bump_ = 1;
};

}  // namespace muskit
