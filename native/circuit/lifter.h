#pragma once

#include <vector>

#include "circuit/frame_solver.h"

namespace muskit {

/// Widens one state that a solver has found into a cube of states that do the same. It walks back
/// from the targets, and of a false gate needs only one false input: the one with the best latches.
class Lifter {
 public:
  struct Lifted {
    Cube cube;
    /// The inputs and cut nodes that matter, as true literals.
    std::vector<Lit> inputs;
  };

  Lifter(const Abstraction& model, Control& control);

  /// Every state of the cube, with the inputs, makes the targets and the constraints true.
  /// Latches of higher `activity` are preferred.
  Lifted lift(FrameSolver& solver, Span<Lit> targets, const std::vector<float>& activity);

 private:
  struct Node {
    /// The least activity among the latches that its value needs.
    float merit = 0;
    bool value = false;
    bool isEvaluated = false;
    bool isNeeded = false;
  };

  bool holds(Lit literal) const { return nodes_[variableOf(literal)].value != isNegative(literal); }
  void evaluate(int root, FrameSolver& solver, const std::vector<float>& activity);
  int reasonFor(int falseGate) const;

  const Abstraction& model_;
  const Circuit& circuit_;
  Control& control_;
  std::vector<Node> nodes_;
  /// The evaluated nodes, each after those that it reads.
  std::vector<int> order_;
  std::vector<int> stack_;
};

}  // namespace muskit
