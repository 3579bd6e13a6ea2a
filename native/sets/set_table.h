#pragma once

#include <unordered_map>

#include "base/hash.h"
#include "base/rows.h"
#include "base/sorted_sets.h"

namespace muskit {

/// Distinct sorted sets, in the order they came. Hashes find them; only equality decides.
class SetTable {
 public:
  const Rows& sets() const { return sets_; }

  bool contains(Span<int> set, uint64_t hash) const {
    const auto [first, last] = rows_.equal_range(hash);
    return std::any_of(first, last, [&](auto entry) { return isEqual(set, sets_[entry.second]); });
  }

  /// False if the set was there already.
  bool insert(Span<int> set) {
    const uint64_t hash = hashOf(set);
    if (contains(set, hash)) return false;
    rows_.emplace(hash, sets_.size());
    sets_.add(set);
    return true;
  }

 private:
  Rows sets_;
  std::unordered_multimap<uint64_t, int> rows_;
};

}  // namespace muskit
