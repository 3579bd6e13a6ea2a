#pragma once

#include <vector>

#include "base/rows.h"

namespace muskit {

/// Sets to hit, reduced to a smaller problem with the same minimal hitting sets.
///
/// Vertices that lie in the same edges exclude each other, so they become one vertex with several
/// alternatives. Vertices that can replace each other in every edge always occur together, so they
/// become one whose alternatives are the combinations. Each reduction can enable the other.
class Hypergraph {
 public:
  /// Vertex `v` stands for the elements `classes[v]`, all or none. Only hitting sets that also
  /// meet each of `demands` count, but meeting a demand does not make a vertex necessary.
  /// Rows are sorted.
  Hypergraph(const Rows& classes, Rows edges, Rows demands, Control& control);

  int vertexCount() const { return sizeOf(alternatives_); }
  const Rows& edges() const { return edges_; }
  int demandCount() const { return demands_.size(); }
  Span<int> edgesOf(int vertex) const { return edgesOf_[vertex]; }
  Span<int> demandsOf(int vertex) const { return demandsOf_[vertex]; }
  /// The sets of elements that a vertex can stand for.
  const Rows& alternativesOf(int vertex) const { return alternatives_[vertex]; }

 private:
  void index(Control& control);
  bool mergeTwins(Control& control);
  bool mergeCompanions(Control& control);
  std::vector<std::vector<int>> linkOf(int vertex) const;
  void rename(const std::vector<int>& names, Control& control);

  Rows edges_;
  Rows demands_;
  Rows edgesOf_;
  Rows demandsOf_;
  std::vector<Rows> alternatives_;
};

}  // namespace muskit
