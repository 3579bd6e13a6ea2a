#pragma once

#include <cstdint>
#include <vector>

#include "base/rows.h"

namespace muskit {

/// Which groups of clauses each derived clause rests on.
///
/// Node 0 stands for everything that will never be removed, the next nodes for one group each,
/// and the rest for derived clauses. One pass marks the dependence on 64 groups at once, so the
/// question "may this lemma be used without that group?" is one bit test.
class ProofGraph {
 public:
  static constexpr int kGiven = 0;
  /// What `compact` makes of a node that rests on a removed group.
  static constexpr int kInvalid = -1;
  static constexpr int kWatchedGroups = 64;

  ProofGraph(int groups, Control& control);

  static int nodeOfGroup(int group) { return group + 1; }
  size_t edges() const { return premises_.values().size(); }

  /// Adds a premise to the node that `derive` will return.
  void use(int node) {
    if (node > kGiven && node <= groups_) node = meanings_[node];
    if (node == kGiven || lastUse_[node] == derivations_) return;
    lastUse_[node] = derivations_;
    pending_.push_back(node);
  }
  int derive();

  /// The group stays for good.
  void keep(int group) { meanings_[nodeOfGroup(group)] = kGiven; }
  /// The group goes, and what rests on it with it.
  void remove(int group) { meanings_[nodeOfGroup(group)] = kInvalid; }
  /// The group goes, but `node` derives it from others: what rests on it stays valid.
  void replace(int group, int node);
  bool isUndecided(int group) const { return meanings_[nodeOfGroup(group)] == nodeOfGroup(group); }

  bool isDerived(int node) const { return node > groups_; }

  /// For each node, how many steps of the derivation of `root` use it. The root has one use.
  std::vector<int> usesUnder(int root) const;
  /// The undecided groups that `root` does not rest on.
  std::vector<int> groupsUnusedBy(int root) const;
  /// Copies the derivation of `root` from a graph of the same groups, in which none was replaced.
  /// None that it rests on may have gone here. Returns the number here of each node that it uses.
  std::vector<int> copyFrom(const ProofGraph& other, int root);
  /// Forgets all that the roots do not rest on, and rewrites them to their new numbers.
  void compact(const std::vector<int*>& roots);

  /// Gives each of these groups a bit in `maskOf`. Requires no `replace` since `compact`.
  void watch(Span<int> groups);
  uint64_t maskOf(int node) const { return masks_[node]; }

 private:
  Span<int> premisesOf(int node) const;
  int addNode(Rows& rows, Span<int> premises) const;

  Control& control_;
  int groups_;
  /// For node 0 and each group: itself, kGiven, kInvalid or the node that replaced it.
  std::vector<int> meanings_;
  Rows premises_;
  std::vector<uint64_t> masks_;
  std::vector<int> pending_;
  std::vector<uint32_t> lastUse_;
  uint32_t derivations_ = 1;
};

}  // namespace muskit
