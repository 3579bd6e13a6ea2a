#pragma once

#include <optional>
#include <vector>

#include "circuit/simulation.h"

namespace muskit {

/// Finds counterexamples of abstractions with no SAT call. A run that one cut node has led astray
/// often fails in the same way when another is cut and given the values that it had there.
class TraceStore {
 public:
  /// `cuttable` are the nodes that abstractions may cut.
  TraceStore(const Circuit& circuit, Span<int> cuttable, Control& control);

  /// Checks a stimulus, stores its run and returns that.
  Trace confirm(const Abstraction& model, const Trace& stimulus);
  /// Tries the stored runs, and then random ones.
  std::optional<Trace> findFor(const Abstraction& model);
  /// Nodes that lead to a bad state in some random run when cut alone.
  std::vector<int> fatalAtRandom(Span<int> nodes);
  /// Nodes that lead to a bad state when cut alone and given their values in this run.
  std::vector<int> fatalIn(const Trace& trace, Span<int> nodes);
  /// The cut nodes that break their definitions when the counterexample is run on the model.
  std::vector<int> astrayIn(const Abstraction& model, const Trace& trace);

 private:
  void store(const Trace& trace);
  template <class Given>
  std::vector<int> cutEachAlone(Span<int> nodes, int length, Given given);

  const Circuit& circuit_;
  Simulation simulation_;
  /// For each node, its place among those whose values are stored, or -1.
  std::vector<int> columns_;
  int columnCount_ = 0;
  /// For each step and column, the values in the last 64 runs.
  std::vector<std::vector<Lanes>> stored_;
  int nextLane_ = 0;
  uint64_t seed_ = 0;
};

}  // namespace muskit
