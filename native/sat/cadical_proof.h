#pragma once

#include <vector>

#include "sat/cadical_internals.h"
#include "sat/literal.h"
#include "sat/proof_graph.h"

namespace muskit {

/// What is worth keeping of CaDiCaL's LRAT proof: the groups that each step rests on, and the
/// literals of the short lemmas. Everything is allocated by `new`, so a memory limit counts it.
class CadicalProof final : public ProofListener {
 public:
  /// A lemma that the refutation uses, and its node in the graph.
  struct Lemma {
    Span<Lit> literals;
    int node;
  };

  CadicalProof(int groups, Control& control) : graph_(groups, control), control_(control) {}

  /// The next clause that CaDiCaL is given belongs to this node of the graph.
  void expect(int node) { expected_ = node; }
  /// Whether it derives the empty clause. The calls below require that.
  bool isRefutation() const { return refutation_ != kNoNode && !hasGap_; }

  const ProofGraph& graph() const { return graph_; }
  int refutation() const { return refutation_; }
  /// The lemmas that the refutation uses most for their length, best first.
  std::vector<Lemma> bestLemmas(size_t most) const;

  void onGiven(uint64_t id, const std::vector<int>& clause) override;
  void onDerived(uint64_t id, const std::vector<int>& clause,
                 const std::vector<uint64_t>& premises) override;

 private:
  static constexpr int kNoNode = -1;

  void record(uint64_t id, int node, const std::vector<int>& clause);

  ProofGraph graph_;
  Control& control_;
  /// For each of CaDiCaL's clause ids.
  std::vector<int> nodes_;
  int expected_ = kNoNode;
  int refutation_ = kNoNode;
  /// A step is missing, so the proof tells nothing.
  bool hasGap_ = false;
  Rows lemmas_;
  std::vector<int> lemmaNodes_;
};

}  // namespace muskit
