#include "sat/cadical_proof.h"

#include <algorithm>

namespace muskit {
namespace {

/// Longer lemmas seldom propagate.
constexpr size_t kLongestLemma = 20;
/// A gigabyte, which takes minutes to fill. Past it the search goes on without a proof.
constexpr size_t kMostEdges = size_t{1} << 28;

}  // namespace

void CadicalProof::record(uint64_t id, int node, const std::vector<int>& clause) {
  if (id >= nodes_.size()) nodes_.resize(id + 1, kNoNode);
  nodes_[id] = node;
  if (clause.empty() && refutation_ == kNoNode) refutation_ = node;
}

void CadicalProof::onGiven(uint64_t id, const std::vector<int>& clause) {
  // A clause that comes back from elimination has lost its history.
  hasGap_ = hasGap_ || expected_ == kNoNode;
  if (!hasGap_) record(id, std::exchange(expected_, kNoNode), clause);
}

void CadicalProof::onDerived(uint64_t id, const std::vector<int>& clause,
                             const std::vector<uint64_t>& premises) {
  const auto isKnown = [this](uint64_t premise) {
    return premise < nodes_.size() && nodes_[premise] != kNoNode;
  };
  hasGap_ = hasGap_ || graph_.edges() > kMostEdges || premises.empty() ||
            !std::all_of(premises.begin(), premises.end(), isKnown);
  if (hasGap_) return;
  for (const uint64_t premise : premises) graph_.use(nodes_[premise]);
  const int node = graph_.derive();
  record(id, node, clause);
  if (clause.empty() || clause.size() > kLongestLemma) return;
  for (const int literal : clause) {
    lemmas_.push(literal > 0 ? positive(literal - 1) : negative(-literal - 1));
  }
  lemmas_.close();
  lemmaNodes_.push_back(node);
}

std::vector<CadicalProof::Lemma> CadicalProof::bestLemmas(size_t most) const {
  const std::vector<int> uses = graph_.usesUnder(refutation_);
  std::vector<std::pair<double, int>> ranking;
  for (int row = 0; row < lemmas_.size(); row++) {
    control_.spend(1);
    const int node = lemmaNodes_[row];
    // A step that rests on one group or none has no node of its own, and so no count of uses.
    if (!graph_.isDerived(node) || uses[node] == 0) continue;
    const auto length = static_cast<double>(lemmas_[row].size());
    ranking.emplace_back(length <= 2 ? -1e9 / length : -uses[node] / (length * length), row);
  }
  const auto end = ranking.begin() + static_cast<ptrdiff_t>(std::min(most, ranking.size()));
  std::nth_element(ranking.begin(), end, ranking.end());
  std::sort(ranking.begin(), end);
  std::vector<Lemma> best;
  for (auto entry = ranking.begin(); entry != end; ++entry) {
    best.push_back({lemmas_[entry->second], lemmaNodes_[entry->second]});
  }
  return best;
}

}  // namespace muskit
