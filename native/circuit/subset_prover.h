#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "circuit/gate_support.h"
#include "circuit/prover.h"
#include "circuit/trace_store.h"

namespace muskit {

/// Decides a property with only a subset of a circuit's elements, the others acting as inputs.
/// Earlier counterexamples are tried first, and earlier invariants give IC3 a start.
class SubsetProver {
 public:
  /// The elements are all latches, or else all gates.
  SubsetProver(const Circuit& circuit, bool takesGates, Control& control);

  int size() const { return sizeOf(nodes_); }
  const Abstraction& model() const { return model_; }

  void start(Span<int> subset);
  Prover::Result advance();
  int depth() const { return prover_ ? prover_->depth() : 0; }

  /// After Unsafe: the cut elements that the counterexample needs.
  const std::vector<int>& correction() const { return correction_; }
  /// After Safe. Not yet checked.
  const Rows& invariant() const;
  /// Stores a part of that invariant that has been checked.
  void adopt(Rows reduced);
  /// Elements of the subset that the adopted invariant needs, if the subset has enough.
  std::optional<std::vector<int>> supportWithin(Span<int> subset);

  /// Candidates without which random simulation finds a counterexample. The others stay suspects,
  /// and are tried against each later counterexample.
  std::vector<int> findMust(Span<int> candidates);

 private:
  std::vector<int> nodesOf(Span<int> elements) const;
  std::vector<int> elementsOf(Span<int> nodes) const;
  void learnFrom(const Trace& trace);
  void noteMusts(Span<int> nodes);
  Rows reusableLemmas() const;

  const Circuit& circuit_;
  Control& control_;
  bool takesGates_;
  std::vector<int> nodes_;
  Abstraction model_;
  TraceStore traces_;
  std::unique_ptr<Prover> prover_;
  int turns_ = 0;
  std::vector<int> correction_;
  std::vector<Rows> invariants_;
  std::unique_ptr<GateSupport> gateSupport_;
  /// Nodes that are known to be in every core, and those that may be.
  std::vector<int> musts_;
  std::vector<int> suspects_;
};

}  // namespace muskit
