#include "sets/transversal_search.h"

#include "base/sorted_sets.h"

namespace muskit {

TransversalSearch::TransversalSearch(const Hypergraph& graph, Control& control)
    : graph_(graph),
      control_(control),
      edges_(graph.edges().size()),
      demands_(graph.demandCount()),
      uncovered_(complement(graph.edges().size(), {})),
      uncoveredCount_(graph.edges().size()),
      isCandidate_(graph.vertexCount()),
      ownEdges_(graph.vertexCount()) {
  for (const int edge : uncovered_) edges_[edge].place = edge;
  for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
    if (!graph.edgesOf(vertex).empty()) setCandidate(vertex, true);
  }
}

bool TransversalSearch::advance(bool descends) {
  if (!std::exchange(hasStarted_, true)) return canMeetDemands();
  if (descends && !isLeaf()) branch();
  while (!path_.empty()) {
    Branching& branching = path_.back();
    if (chosen_.size() == path_.size()) undoChoice();
    if (branching.next < options_.size()) {
      if (choose(options_[branching.next++]) && canMeetDemands()) return true;
      continue;
    }
    if (options_.size() - branching.first > 1) forks_--;
    options_.resize(branching.first);
    path_.pop_back();
  }
  return false;
}

void TransversalSearch::branch() {
  int best = uncovered_[0];
  int scanned = 1;
  for (; scanned < uncoveredCount_ && edges_[best].candidates > 1; scanned++) {
    if (edges_[uncovered_[scanned]].candidates < edges_[best].candidates)
      best = uncovered_[scanned];
  }
  control_.spend(1 + scanned / 32);
  path_.push_back({options_.size(), options_.size()});
  if (edges_[best].candidates > 1) forks_++;
  for (const int vertex : graph_.edges()[best]) {
    if (!isCandidate(vertex)) continue;
    options_.push_back(vertex);
    setCandidate(vertex, false);
  }
}

/// False if this makes an earlier choice redundant.
bool TransversalSearch::choose(int vertex) {
  control_.spend(1 + (graph_.edgesOf(vertex).size() + demands_.size()) / 8);
  chosen_.push_back(vertex);
  bool isMinimal = true;
  for (const int index : graph_.edgesOf(vertex)) {
    Edge& edge = edges_[index];
    if (edge.hits == 0) {
      ownEdges_[vertex]++;
      const int last = uncovered_[--uncoveredCount_];
      uncovered_[edge.place] = last;
      edges_[last].place = edge.place;
    } else if (edge.hits == 1 && --ownEdges_[edge.hitters] == 0) {
      isMinimal = false;
    }
    edge.hits++;
    edge.hitters ^= vertex;
  }
  for (const int demand : graph_.demandsOf(vertex)) demands_[demand].hits++;
  return isMinimal;
}

/// Restores even the order of the uncovered edges, so that the tree does not depend on which
/// subtrees were skipped. The vertex becomes a candidate for its later siblings.
void TransversalSearch::undoChoice() {
  const int vertex = chosen_.back();
  chosen_.pop_back();
  const Span<int> incident = graph_.edgesOf(vertex);
  for (size_t i = incident.size(); i-- > 0;) {
    Edge& edge = edges_[incident[i]];
    edge.hits--;
    edge.hitters ^= vertex;
    if (edge.hits == 0) {
      const int moved = uncovered_[edge.place];
      uncovered_[uncoveredCount_] = moved;
      edges_[moved].place = uncoveredCount_++;
      uncovered_[edge.place] = incident[i];
    } else if (edge.hits == 1) {
      ownEdges_[edge.hitters]++;
    }
  }
  ownEdges_[vertex] = 0;
  for (const int demand : graph_.demandsOf(vertex)) demands_[demand].hits--;
  setCandidate(vertex, true);
}

void TransversalSearch::setCandidate(int vertex, bool isCandidate) {
  const int change = isCandidate ? 1 : -1;
  isCandidate_[vertex] = isCandidate ? 1 : 0;
  for (const int edge : graph_.edgesOf(vertex)) edges_[edge].candidates += change;
  for (const int demand : graph_.demandsOf(vertex)) demands_[demand].candidates += change;
}

bool TransversalSearch::canMeetDemands() const {
  return std::all_of(demands_.begin(), demands_.end(), [this](const Edge& demand) {
    return demand.hits > 0 || (demand.candidates > 0 && !isLeaf());
  });
}

}  // namespace muskit
