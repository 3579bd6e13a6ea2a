#include "sat/proof_graph.h"

#include <algorithm>
#include <numeric>

namespace muskit {

ProofGraph::ProofGraph(int groups, Control& control)
    : control_(control),
      groups_(groups),
      meanings_(groups + 1),
      masks_(groups + 1),
      lastUse_(groups + 1) {
  std::iota(meanings_.begin(), meanings_.end(), 0);
}

/// A replaced group has its replacement as its one premise.
Span<int> ProofGraph::premisesOf(int node) const {
  if (node > groups_) return premises_[node - groups_ - 1];
  const bool isReplaced = meanings_[node] > kGiven && meanings_[node] != node;
  return {&meanings_[node], isReplaced ? 1U : 0U};
}

/// A node with one premise is that premise, and one with none is given.
int ProofGraph::addNode(Rows& rows, Span<int> premises) const {
  if (premises.size() <= 1) return premises.empty() ? kGiven : premises[0];
  rows.add(premises);
  return groups_ + rows.size();
}

int ProofGraph::derive() {
  const int node = addNode(premises_, pending_);
  if (node == sizeOf(masks_)) {
    uint64_t mask = 0;
    for (const int premise : pending_) mask |= masks_[premise];
    masks_.push_back(mask);
    lastUse_.push_back(0);
  }
  pending_.clear();
  derivations_++;
  return node;
}

void ProofGraph::replace(int group, int node) {
  meanings_[nodeOfGroup(group)] = node;
  const uint64_t bit = masks_[nodeOfGroup(group)];
  const uint64_t inherited = masks_[node];
  for (uint64_t& mask : masks_) mask |= (mask & bit) != 0 ? inherited : 0;
  control_.spend(masks_.size() / 64);
}

std::vector<int> ProofGraph::usesUnder(int root) const {
  std::vector<int> uses(masks_.size());
  std::vector<int> stack{root};
  uses[root] = 1;
  while (!stack.empty()) {
    const Span<int> premises = premisesOf(stack.back());
    stack.pop_back();
    control_.spend(1 + premises.size() / 16);
    for (const int premise : premises) {
      if (uses[premise]++ == 0) stack.push_back(premise);
    }
  }
  return uses;
}

std::vector<int> ProofGraph::groupsUnusedBy(int root) const {
  const std::vector<int> uses = usesUnder(root);
  std::vector<int> unused;
  for (int group = 0; group < groups_; group++) {
    if (uses[nodeOfGroup(group)] == 0 && isUndecided(group)) unused.push_back(group);
  }
  return unused;
}

std::vector<int> ProofGraph::copyFrom(const ProofGraph& other, int root) {
  require(other.groups_ == groups_, "the proof belongs to another formula");
  const std::vector<int> uses = other.usesUnder(root);
  std::vector<int> renamed(uses.size(), kInvalid);
  for (int node = 0; node < sizeOf(uses); node++) {
    if (uses[node] == 0) continue;
    if (!isDerived(node)) {
      renamed[node] = meanings_[node];
      require(renamed[node] != kInvalid, "the proof rests on a group that has gone");
      continue;
    }
    control_.spend(1 + other.premisesOf(node).size() / 8);
    for (const int premise : other.premisesOf(node)) use(renamed[premise]);
    renamed[node] = derive();
  }
  return renamed;
}

void ProofGraph::compact(const std::vector<int*>& roots) {
  constexpr int kUnvisited = -2;
  std::vector<int> renamed(masks_.size(), kUnvisited);
  for (int node = 0; node <= groups_; node++) {
    if (premisesOf(node).empty()) renamed[node] = meanings_[node];
  }
  Rows compacted;
  std::vector<int> lastOwner(masks_.size(), kUnvisited);
  const auto finish = [&](int node) {
    pending_.clear();
    for (const int premise : premisesOf(node)) {
      const int name = renamed[premise];
      if (name == kInvalid) return kInvalid;
      if (name != kGiven && std::exchange(lastOwner[name], node) != node) pending_.push_back(name);
    }
    return addNode(compacted, pending_);
  };

  // Depth first, so that premises are numbered before their conclusions.
  std::vector<std::pair<int, size_t>> stack;
  for (const int* root : roots) {
    if (renamed[*root] == kUnvisited) stack.emplace_back(*root, 0);
    while (!stack.empty()) {
      auto& [node, next] = stack.back();
      const Span<int> premises = premisesOf(node);
      while (next < premises.size() && renamed[premises[next]] != kUnvisited) next++;
      if (next < premises.size()) {
        stack.emplace_back(premises[next], 0);
        continue;
      }
      control_.spend(1 + premises.size() / 8);
      renamed[node] = finish(node);
      stack.pop_back();
    }
  }
  pending_.clear();
  for (int* root : roots) *root = renamed[*root];
  for (int node = 1; node <= groups_; node++) {
    if (!premisesOf(node).empty()) meanings_[node] = kInvalid;
  }
  premises_ = std::move(compacted);
  masks_.assign(groups_ + 1 + premises_.size(), 0);
  lastUse_.assign(masks_.size(), 0);
  derivations_ = 1;
}

void ProofGraph::watch(Span<int> groups) {
  std::fill_n(masks_.begin(), groups_ + 1, 0);
  for (size_t bit = 0; bit < groups.size(); bit++) masks_[nodeOfGroup(groups[bit])] = 1ULL << bit;
  for (int row = 0; row < premises_.size(); row++) {
    uint64_t mask = 0;
    for (const int premise : premises_[row]) mask |= masks_[premise];
    masks_[groups_ + 1 + row] = mask;
  }
  control_.spend(edges() / 32);
}

}  // namespace muskit
