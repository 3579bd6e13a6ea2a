#pragma once

#include <vector>

#include "sat/cadical_proof.h"
#include "sat/minisat_search.h"
#include "sat/proof_graph.h"

namespace muskit {

/// MiniSat for a formula that only shrinks, with a proof graph in place of selectors.
///
/// Selectors lengthen every learnt clause, which cripples the search on hard formulas. Here the
/// clauses are stored bare and each lemma knows what it rests on. To test a group, it and its
/// lemmas are detached. When the rest turns out to imply a clause, that derivation takes the
/// clause's place in the graph: no lemma is lost, and the refutation still tells what is unused.
///
/// Level 0 stays empty, level 1 holds the units and level 2 the negation of the tested clause.
class TracedSolver final : MinisatSearch {
 public:
  static constexpr int kNoGroup = -1;

  TracedSolver(int variables, int groups, Control& control);

  /// Clauses come without repeats or tautologies, those of no group first, then by rising group.
  void addClause(Span<Lit> clause, int group);

  /// Solves all that remains, within so many conflicts and about so many propagations.
  Answer refute(int64_t budget, uint64_t limit = kNoLimit);
  uint64_t propagationCount() const { return propagations; }
  /// Takes over a refutation of what remains, with its best lemmas. They let later calls skip
  /// the cases that have nothing to do with the tested group.
  void adopt(const CadicalProof& proof);
  /// Chooses the groups that may be left out, up to ProofGraph::kWatchedGroups.
  void watch(Span<int> groups);
  bool isWatched(int group) const;
  /// Unsatisfiable if the other groups are, or if they imply this one.
  Answer tryWithout(int group, int64_t budget);
  /// The same, but after that answer the group is gone.
  Answer solveWithout(int group, int64_t budget);
  void readModel(Assignment& values) const { copyAssignment(values); }
  bool hasRefutation() const { return refutation_ != kNoNode; }

  void keep(int group) { graph_.keep(group); }
  void remove(int group);
  /// The undecided groups that the refutation does not need; none if there is no refutation.
  std::vector<int> unusedGroups();
  /// The cost of `unusedGroups`, in units of work.
  uint64_t proofWork() const { return graph_.edges() / 8; }

 private:
  static constexpr int kUnitLevel = 1;
  static constexpr int kNoNode = -1;
  struct Unit {
    /// kNoLit for the empty clause.
    Lit literal;
    int node;
  };

  Answer search(Span<Lit> negation, int64_t budget, uint64_t limit);
  bool assignUnits();
  bool assumeNegation(Span<Lit> clause);
  void learn(ClauseRef conflict, int givenLevels);
  void keepLearnt(int node, bool isPermanent = false);
  int nodeOf(ClauseRef ref);
  void proveFactsOf(Span<Lit> literals);
  int deriveFromResolved();
  int deriveFinal(Span<Lit> falsified);
  bool isBlocked(int node) { return (graph_.maskOf(node) & testedBit_) != 0; }
  void detachBlocked();
  void attachAllowed();
  std::vector<Lit> onlyClauseOf(int group);
  void settleRedundant(int group, int node);
  void discardGroup(int group);
  void compactProof();

  ProofGraph graph_;
  /// Where each group starts in `originals_`; units and empty clauses are not there.
  std::vector<int> groupStarts_;
  /// For each group: its number of clauses, and the literal of its last unit.
  std::vector<int> groupSizes_;
  std::vector<Lit> groupUnits_;
  std::vector<Unit> units_;
  /// For each variable of level 1, the node that proves it, once something needed that.
  std::vector<int> factNodes_;
  std::vector<int> watched_;
  uint64_t testedBit_ = 0;
  /// The node of the empty clause, and that of the last call's result.
  int refutation_ = kNoNode;
  int conclusion_ = kNoNode;
  std::vector<int> removed_;
  size_t compactedEdges_ = 0;
  bool hasReplaced_ = false;
  int watchesSinceCompacting_ = 0;
  std::vector<Lit> facts_;
  std::vector<int> pendingFacts_;
};

}  // namespace muskit
