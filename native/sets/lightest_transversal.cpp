#include "sets/lightest_transversal.h"

#include <cmath>

#include "sets/listing.h"

namespace muskit {
namespace {

/// Each vertex's lightest alternative.
struct Cheapest {
  Cheapest(const ListingPlan& plan, Span<double> weights)
      : rows(plan.graph.vertexCount()), costs(plan.graph.vertexCount(), INFINITY) {
    for (int vertex = 0; vertex < plan.graph.vertexCount(); vertex++) {
      const Rows& alternatives = plan.graph.alternativesOf(vertex);
      for (int row = 0; row < alternatives.size(); row++) {
        double cost = 0;
        for (const int place : alternatives[row]) cost += weights[plan.elements[place]];
        if (cost >= costs[vertex]) continue;
        costs[vertex] = cost;
        rows[vertex] = row;
      }
    }
  }

  std::vector<int> rows;
  std::vector<double> costs;
};

/// Uncovered edges that share no candidate each need a vertex of their own. Takes small ones first.
double independentBound(const Hypergraph& graph, const TransversalSearch& search,
                        const std::vector<double>& costs, Control& control) {
  std::vector<int> edges = search.uncovered().copy();
  control.spend(edges.size());
  std::sort(edges.begin(), edges.end(),
            [&](int a, int b) { return search.candidateCount(a) < search.candidateCount(b); });
  std::vector<uint8_t> isTaken(graph.vertexCount());
  double bound = 0;
  for (const int index : edges) {
    const Span<int> edge = graph.edges()[index];
    if (std::any_of(edge.begin(), edge.end(), [&](int vertex) { return isTaken[vertex]; }))
      continue;
    double least = INFINITY;
    for (const int vertex : edge) {
      if (!search.isCandidate(vertex)) continue;
      isTaken[vertex] = 1;
      least = std::min(least, costs[vertex]);
    }
    bound += least;
  }
  return bound;
}

}  // namespace

std::optional<std::vector<int>> lightestTransversal(const Rows& sets, Span<double> weights,
                                                    double enough, double limit, Control& control) {
  const auto plan = planHittingSets(sets, control);
  const Cheapest cheapest(*plan, weights);
  TransversalSearch search(plan->graph, control);
  std::optional<std::vector<int>> best;
  for (bool isPromising = true; search.advance(isPromising);) {
    double cost = 0;
    for (const int vertex : search.chosen()) cost += cheapest.costs[vertex];
    isPromising = cost + independentBound(plan->graph, search, cheapest.costs, control) < limit;
    if (!isPromising || !search.isLeaf()) continue;
    best.emplace();
    for (const int vertex : search.chosen()) {
      for (const int place : plan->graph.alternativesOf(vertex)[cheapest.rows[vertex]]) {
        best->push_back(plan->elements[place]);
      }
    }
    std::sort(best->begin(), best->end());
    limit = cost;
    if (cost <= enough) break;
  }
  return best;
}

}  // namespace muskit
