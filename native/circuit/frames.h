#pragma once

#include <memory>
#include <vector>

#include "base/rows.h"
#include "circuit/frame_solver.h"

namespace muskit {

/// The frames of IC3. Frame 0 is the initial states, and frame k holds all that are reachable in k
/// steps. A lemma is a cube of excluded states, stored once, at the last level where it holds.
class Frames {
 public:
  struct Lemma {
    explicit Lemma(Cube sorted);
    bool subsumes(const Lemma& other) const;

    Cube cube;
    /// A bit for each literal, modulo 64: most tests for subsumption end here.
    uint64_t signature = 0;
  };

  /// `invariants` are clauses that are known to hold in every reachable state.
  Frames(const Abstraction& model, Rows invariants, Control& control);

  /// More such clauses. They must be inductive.
  void addInvariants(const Rows& clauses);

  int top() const { return sizeOf(levels_) - 1; }
  void extend();
  FrameSolver& solver(int level);
  const std::vector<Lemma>& lemmasAt(int level) const { return levels_[level].lemmas; }

  /// Excludes the cube up to this level. Frames below `firstNew` do so already.
  void add(const Cube& cube, int level, int firstNew = 1);
  /// The last level, from `lowest` on, at which one lemma excludes the cube; otherwise -1.
  int levelExcluding(const Cube& cube, int lowest) const;
  /// The lowest level that has got a lemma since the last call.
  int takeLowestChanged() { return std::exchange(lowestChanged_, top()); }
  /// The clauses of a frame above 0.
  Rows clausesOf(int level) const;

 private:
  struct Level {
    std::vector<Lemma> lemmas;
    std::unique_ptr<FrameSolver> solver;
  };

  const Abstraction& model_;
  Rows invariants_;
  Control& control_;
  std::vector<Level> levels_;
  int lowestChanged_ = 0;
};

}  // namespace muskit
