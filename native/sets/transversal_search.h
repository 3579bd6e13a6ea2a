#pragma once

#include <vector>

#include "sets/hypergraph.h"

namespace muskit {

/// Walks a tree whose leaves are the minimal hitting sets, each once (MMCS: Murakami and Uno 2014).
///
/// A node branches on the uncovered edge with the fewest candidates. A branch dies as soon as some
/// chosen vertex is no longer the only one in any edge. Memory does not grow with the results.
class TransversalSearch {
 public:
  TransversalSearch(const Hypergraph& graph, Control& control);

  /// Moves to the next node, below the current one if `descends`; false at the end.
  /// The first call moves to the root.
  bool advance(bool descends);

  bool isLeaf() const { return uncoveredCount_ == 0; }
  const std::vector<int>& chosen() const { return chosen_; }
  /// How many of the nodes above offered a choice.
  int forks() const { return forks_; }
  Span<int> uncovered() const { return {uncovered_.data(), static_cast<size_t>(uncoveredCount_)}; }
  bool isCandidate(int vertex) const { return isCandidate_[vertex] != 0; }
  int candidateCount(int edge) const { return edges_[edge].candidates; }

 private:
  struct Edge {
    int hits = 0;
    /// The exclusive or of the chosen vertices in it: with one hit, that vertex.
    int hitters = 0;
    int candidates = 0;
    int place = 0;
  };
  struct Branching {
    size_t first;
    size_t next;
  };

  void branch();
  bool choose(int vertex);
  void undoChoice();
  void setCandidate(int vertex, bool isCandidate);
  bool canMeetDemands() const;

  const Hypergraph& graph_;
  Control& control_;
  std::vector<Edge> edges_;
  std::vector<Edge> demands_;
  std::vector<int> uncovered_;
  int uncoveredCount_;
  std::vector<uint8_t> isCandidate_;
  /// For each chosen vertex, the number of edges that only it hits.
  std::vector<int> ownEdges_;
  std::vector<int> chosen_;
  std::vector<Branching> path_;
  std::vector<int> options_;
  int forks_ = 0;
  bool hasStarted_ = false;
};

}  // namespace muskit
