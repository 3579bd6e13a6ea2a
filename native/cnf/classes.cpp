#include "cnf/classes.h"

#include "base/sorted_sets.h"
#include "cnf/blocked_clauses.h"

namespace muskit {
namespace {

/// Classes are found from neighbour to neighbour, so a short look around each group will do.
constexpr size_t kLongestCascade = 12;

int rootOf(std::vector<int>& parents, int group) {
  while (parents[group] != group) group = parents[group] = parents[parents[group]];
  return group;
}

}  // namespace

Rows classesOf(const Cnf& cnf, Control& control) {
  BlockedClauses blocked(cnf, control);
  blocked.eliminate();
  const size_t base = blocked.removed().size();
  const auto isGone = [&](int group) {
    const auto [first, last] = cnf.clausesOf(group);
    const auto flags = blocked.flags().begin();
    return std::find(flags + first, flags + last, 0) == flags + last;
  };

  Rows dependents;
  std::vector<int> parents = complement(cnf.size(), {});
  for (int group = 0; group < cnf.size(); group++) {
    blocked.removeGroup(group, kLongestCascade);
    for (size_t i = base; i < blocked.removed().size(); i++) {
      const int other = cnf.ownerOf(blocked.removed()[i]);
      if (other == kHard || other == group || !isGone(other)) continue;
      dependents.push(other);
      if (other > group) continue;
      const Span<int> theirs = dependents[other];
      if (std::find(theirs.begin(), theirs.end(), group) == theirs.end()) continue;
      const int root = rootOf(parents, other);
      parents[rootOf(parents, group)] = root;
    }
    dependents.close();
    blocked.restore(base);
  }

  Rows roots;
  for (int group = 0; group < cnf.size(); group++) {
    if (!isGone(group)) roots.push(rootOf(parents, group));
    roots.close();
  }
  const Rows byRoot = roots.transposed(cnf.size(), control);
  Rows classes;
  for (int root = 0; root < cnf.size(); root++) {
    if (!byRoot[root].empty()) classes.add(byRoot[root]);
  }
  return classes;
}

}  // namespace muskit
