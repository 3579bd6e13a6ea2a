#include "cnf/classes.h"

#include "base/sorted_sets.h"
#include "cnf/blocked_clauses.h"

namespace muskit {
namespace {

/// Most classes are found from neighbour to neighbour. Longer cascades also cross fan-outs, and
/// are followed if there are few enough groups to share this many removals.
constexpr size_t kShortCascade = 8;
constexpr size_t kRemovalsInAll = 60'000;

int rootOf(std::vector<int>& parents, int group) {
  while (parents[group] != group) group = parents[group] = parents[parents[group]];
  return group;
}

}  // namespace

Rows classesOf(const Cnf& cnf, Span<int> criticals, Control& control) {
  std::vector<uint8_t> isCritical(cnf.size());
  std::vector<int> parents = complement(cnf.size(), {});
  for (const int group : criticals) {
    isCritical[group] = 1;
    parents[group] = criticals[0];
  }
  BlockedClauses blocked(cnf, control);
  blocked.eliminate();
  const size_t base = blocked.removed().size();
  const auto isGone = [&](int group) {
    const auto [first, last] = cnf.clausesOf(group);
    const auto flags = blocked.flags().begin();
    return std::find(flags + first, flags + last, 0) == flags + last;
  };

  const size_t candidates = cnf.size() - criticals.size();
  const size_t cascade = std::max(kShortCascade, kRemovalsInAll / (candidates + 1));
  Rows dependents;
  std::vector<int> gone;
  for (int group = 0; group < cnf.size(); group++) {
    if (isCritical[group] == 0) blocked.removeGroup(group, cascade);
    gone.clear();
    for (size_t i = base; i < blocked.removed().size(); i++) {
      const int other = cnf.ownerOf(blocked.removed()[i]);
      if (other == kHard || other == group || !isGone(other)) continue;
      gone.push_back(other);
      if (other > group) continue;
      const Span<int> theirs = dependents[other];
      if (!std::binary_search(theirs.begin(), theirs.end(), group)) continue;
      const int root = rootOf(parents, other);
      parents[rootOf(parents, group)] = root;
    }
    std::sort(gone.begin(), gone.end());
    dependents.add(gone);
    blocked.restore(base);
  }

  Rows roots;
  for (int group = 0; group < cnf.size(); group++) {
    if (!isGone(group)) roots.push(rootOf(parents, group));
    roots.close();
  }
  const Rows byRoot = roots.transposed(cnf.size(), control);
  Rows classes;
  if (!criticals.empty()) classes.add(byRoot[criticals[0]]);
  for (int root = 0; root < cnf.size(); root++) {
    if (!byRoot[root].empty() && isCritical[root] == 0) classes.add(byRoot[root]);
  }
  return classes;
}

}  // namespace muskit
