#pragma once

#include <vector>

#include "circuit/circuit.h"
#include "sat/solver.h"

namespace muskit {

/// Steps of a circuit as clauses. A node is encoded when it is first asked for, so a solver holds
/// only the cones that its queries touch. Trees of gates become one conjunction or multiplexer.
class Unrolling {
 public:
  enum class Start { AnyState, InitialState };

  Unrolling(const Abstraction& model, SatSolver& solver, Start start, Control& control);

  /// From now on this gate or latch obeys its definition only if `guard` is true.
  void guard(int node, Lit guard);

  Lit at(int step, Lit literal);
  /// kNoLit if the node has not been encoded.
  Lit find(int step, int node) const { return step < sizeOf(steps_) ? steps_[step][node] : kNoLit; }
  void assertConstraints(int step);
  /// Roughly the memory that the steps take here and in the solver.
  int64_t bytes() const {
    return kBytesPerVariable * variables_ + int64_t{4} * sizeOf(steps_) * circuit_.nodeCount();
  }

 private:
  static constexpr int64_t kBytesPerVariable = 300;

  struct Task {
    int step;
    int node;
  };
  enum class Shape { Leaf, Conjunction, Choice };

  bool isGuarded(int node) const { return !guards_.empty() && guards_[node] != kNoLit; }
  bool isAbsorbable(int node) const;
  Shape gatherOperands(Task task);
  Lit conditionOf(int gate) const;
  bool gatherChoice(int gate);
  Lit encode(Shape shape, Task task);
  Lit conjunction();
  Lit choice(Lit condition, Lit then, Lit otherwise);
  Lit fresh();

  const Abstraction& model_;
  const Circuit& circuit_;
  SatSolver& solver_;
  Start start_;
  Control& control_;
  int64_t variables_ = 0;
  Lit false_;
  /// For each step and node, its literal in the solver.
  std::vector<std::vector<Lit>> steps_;
  std::vector<Lit> guards_;
  std::vector<Task> tasks_;
  std::vector<Lit> operands_;
};

}  // namespace muskit
