#include "cnf/duplicates.h"

#include "base/hash.h"

namespace muskit {
namespace {

/// A group's clauses in an order that does not depend on the input's.
std::vector<std::vector<Lit>> sortedClauses(const Cnf& cnf, int group) {
  std::vector<std::vector<Lit>> clauses;
  const auto [first, last] = cnf.clausesOf(group);
  for (int clause = first; clause < last; clause++) clauses.push_back(cnf.clause(clause).copy());
  std::sort(clauses.begin(), clauses.end());
  return clauses;
}

}  // namespace

Cnf withoutDuplicates(const Cnf& cnf, Control& control) {
  struct Slot {
    uint32_t hash = 0;
    int group = kHard;
  };
  size_t capacity = 1;
  while (capacity < 2 * static_cast<size_t>(cnf.size())) capacity *= 2;
  std::vector<Slot> table(capacity);
  std::vector<uint8_t> isRemoved(cnf.clauseCount());
  for (int group = 0; group < cnf.size(); group++) {
    const auto [first, last] = cnf.clausesOf(group);
    if (first == last) continue;
    control.spend(last - first);
    uint32_t hash = 0;
    for (int clause = first; clause < last; clause++) hash += scramble(hashOf(cnf.clause(clause)));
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
  return cnf.without(isRemoved, control);
}

}  // namespace muskit
