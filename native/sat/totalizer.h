#pragma once

#include <vector>

#include "sat/solver.h"

namespace muskit {

/// Counts true literals in unary (Bailleux and Boufkhad), encoding only as far as it is asked.
class Totalizer {
 public:
  Totalizer(SatSolver& solver, Span<Lit> inputs);

  int inputCount() const { return nodes_.back().inputs; }
  /// A literal that is true whenever at least `count` inputs are; 1 <= count <= inputCount().
  Lit atLeast(int count);

 private:
  struct Node {
    int left;
    int right;
    int inputs;
    std::vector<Lit> outputs;
  };

  void extend(Node& node, int count);

  SatSolver* solver_;
  /// Children come before their parents.
  std::vector<Node> nodes_;
};

}  // namespace muskit
