// Sets of indices, held as sorted vectors.
#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "base/span.h"

namespace muskit {

inline std::vector<int> unite(Span<int> a, Span<int> b) {
  std::vector<int> result;
  result.reserve(a.size() + b.size());
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(result));
  return result;
}

inline std::vector<int> intersect(Span<int> a, Span<int> b) {
  std::vector<int> result;
  std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(result));
  return result;
}

inline std::vector<int> difference(Span<int> a, Span<int> b) {
  std::vector<int> result;
  result.reserve(a.size());
  std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(result));
  return result;
}

/// The indices below `size` that are not in `set`.
inline std::vector<int> complement(int size, Span<int> set) {
  std::vector<int> result;
  result.reserve(size);
  const int* member = set.begin();
  for (int index = 0; index < size; index++) {
    if (member != set.end() && *member == index) {
      member++;
    } else {
      result.push_back(index);
    }
  }
  return result;
}

/// The places in a sorted table of those members that are there.
inline std::vector<int> placesIn(Span<int> table, Span<int> members) {
  std::vector<int> places;
  for (const int member : members) {
    const int* found = std::lower_bound(table.begin(), table.end(), member);
    if (found == table.end() || *found != member) continue;
    places.push_back(static_cast<int>(found - table.begin()));
  }
  return places;
}

inline bool isSubset(Span<int> part, Span<int> whole) {
  return std::includes(whole.begin(), whole.end(), part.begin(), part.end());
}

inline bool isEqual(Span<int> a, Span<int> b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

}  // namespace muskit
