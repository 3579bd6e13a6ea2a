#include "sets/hypergraph.h"

#include <unordered_map>

#include "base/hash.h"
#include "base/sorted_sets.h"
#include "sets/set_table.h"

namespace muskit {
namespace {

/// Combinations are written out, so their total length has to stay small.
constexpr size_t kLongestCombinations = 4096;
/// Deep nesting gains little from each further round.
constexpr int kMostRounds = 20;

Rows combinations(const Rows& left, const Rows& right) {
  Rows result;
  for (int i = 0; i < left.size(); i++) {
    for (int j = 0; j < right.size(); j++) {
      for (const int element : left[i]) result.push(element);
      result.add(right[j]);
    }
  }
  return result;
}

std::vector<int> renamed(Span<int> row, const std::vector<int>& names) {
  std::vector<int> result;
  for (const int vertex : row) result.push_back(names[vertex]);
  std::sort(result.begin(), result.end());
  result.erase(std::unique(result.begin(), result.end()), result.end());
  return result;
}

}  // namespace

Hypergraph::Hypergraph(const Rows& classes, Rows edges, Rows demands, Control& control)
    : edges_(std::move(edges)), demands_(std::move(demands)), alternatives_(classes.size()) {
  for (int vertex = 0; vertex < classes.size(); vertex++)
    alternatives_[vertex].add(classes[vertex]);
  index(control);
  for (int round = 0; round < kMostRounds; round++) {
    const bool hadCompanions = mergeCompanions(control);
    if (!mergeTwins(control) && !hadCompanions) break;
  }
}

void Hypergraph::index(Control& control) {
  edgesOf_ = edges_.transposed(vertexCount(), control);
  demandsOf_ = demands_.transposed(vertexCount(), control);
}

bool Hypergraph::mergeTwins(Control& control) {
  std::vector<int> names = complement(vertexCount(), {});
  std::unordered_map<uint64_t, int> firstWith;
  bool hasMerged = false;
  for (int vertex = 0; vertex < vertexCount(); vertex++) {
    if (edgesOf(vertex).empty()) continue;
    control.spend(1 + edgesOf(vertex).size() / 8);
    const uint64_t hash = hashOf(edgesOf(vertex)) + scramble(hashOf(demandsOf(vertex)));
    const int twin = firstWith.emplace(hash, vertex).first->second;
    if (twin == vertex || !isEqual(edgesOf(twin), edgesOf(vertex)) ||
        !isEqual(demandsOf(twin), demandsOf(vertex))) {
      continue;
    }
    const Rows moved = std::exchange(alternatives_[vertex], {});
    for (int row = 0; row < moved.size(); row++) alternatives_[twin].add(moved[row]);
    names[vertex] = twin;
    hasMerged = true;
  }
  if (hasMerged) rename(names, control);
  return hasMerged;
}

/// The vertex's edges without it.
std::vector<std::vector<int>> Hypergraph::linkOf(int vertex) const {
  std::vector<std::vector<int>> link;
  for (const int edge : edgesOf(vertex)) link.push_back(difference(edges_[edge], {vertex}));
  std::sort(link.begin(), link.end());
  return link;
}

bool Hypergraph::mergeCompanions(Control& control) {
  std::vector<uint64_t> linkHashes(vertexCount());
  for (int edge = 0; edge < edges_.size(); edge++) {
    control.spend(1 + edges_[edge].size() / 4);
    const uint64_t hash = hashOf(edges_[edge]);
    for (const int vertex : edges_[edge]) linkHashes[vertex] += scramble(hash - scramble(vertex));
  }
  std::vector<int> names = complement(vertexCount(), {});
  std::unordered_map<uint64_t, int> lastWith;
  bool hasMerged = false;
  for (int vertex = 0; vertex < vertexCount(); vertex++) {
    if (edgesOf(vertex).empty()) continue;
    int& other = lastWith.emplace(linkHashes[vertex], vertex).first->second;
    if (other == vertex) continue;
    const Rows& mine = alternatives_[vertex];
    Rows& theirs = alternatives_[other];
    const size_t length =
        mine.values().size() * theirs.size() + theirs.values().size() * mine.size();
    control.spend(4 * edgesOf(vertex).size() + std::min(length, kLongestCombinations) / 32);
    if (length > kLongestCombinations || linkOf(other) != linkOf(vertex)) {
      other = vertex;
      continue;
    }
    theirs = combinations(theirs, mine);
    alternatives_[vertex] = {};
    names[vertex] = other;
    hasMerged = true;
  }
  if (hasMerged) rename(names, control);
  return hasMerged;
}

void Hypergraph::rename(const std::vector<int>& names, Control& control) {
  for (Rows* rows : {&edges_, &demands_}) {
    SetTable distinct;
    for (int row = 0; row < rows->size(); row++) {
      control.spend(2 + (*rows)[row].size() / 2);
      distinct.insert(renamed((*rows)[row], names));
    }
    *rows = distinct.sets();
  }
  index(control);
}

}  // namespace muskit
