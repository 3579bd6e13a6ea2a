#include "cnf/duplicates.h"

#include "base/hash.h"

namespace muskit {
namespace {

/// The table is far larger than the cache, so slots are fetched this many groups ahead.
constexpr int kLookAhead = 16;

/// A group's clauses in an order that does not depend on the input's.
std::vector<std::vector<Lit>> sortedClauses(const Cnf& cnf, int group) {
  std::vector<std::vector<Lit>> clauses;
  const auto [first, last] = cnf.clausesOf(group);
  for (int clause = first; clause < last; clause++) clauses.push_back(cnf.clause(clause).copy());
  std::sort(clauses.begin(), clauses.end());
  return clauses;
}

}  // namespace

std::vector<uint8_t> duplicatesIn(const Cnf& cnf, Control& control) {
  struct Slot {
    uint32_t hash = 0;
    int group = kHard;
  };
  size_t capacity = 1;
  while (2 * capacity <= 3 * static_cast<size_t>(cnf.size())) capacity *= 2;
  std::vector<Slot> table(capacity);
  std::vector<uint32_t> hashes(cnf.size() + kLookAhead);
  for (int clause = cnf.clausesOf(kHard).last; clause < cnf.clauseCount(); clause++) {
    control.spend(1);
    hashes[cnf.ownerOf(clause)] += scramble(hashOf(cnf.clause(clause)));
  }
  std::vector<uint8_t> isRemoved(cnf.clauseCount());
  for (int group = 0; group < cnf.size(); group++) {
    const auto [first, last] = cnf.clausesOf(group);
    if (first == last) continue;
    control.spend(last - first);
    __builtin_prefetch(&table[hashes[group + kLookAhead] & (capacity - 1)]);
    const uint32_t hash = hashes[group];
    for (size_t at = hash & (capacity - 1);; at = (at + 1) & (capacity - 1)) {
      Slot& slot = table[at];
      if (slot.group == kHard) {
        slot = {hash, group};
        break;
      }
      if (slot.hash == hash && sortedClauses(cnf, slot.group) == sortedClauses(cnf, group)) {
        std::fill(isRemoved.begin() + first, isRemoved.begin() + last, 1);
        break;
      }
    }
  }
  return isRemoved;
}

}  // namespace muskit
