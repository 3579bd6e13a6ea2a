#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "base/span.h"

namespace muskit {

/// Finds the clauses of a constraint in a `ClauseList`, in memory that ignores unused groups.
struct ClauseIndex {
  ClauseIndex(Span<int> literals, Span<int> owners) : order(owners.size()) {
    for (size_t i = 0; i < literals.size(); i++) {
      if (literals[i] == 0) starts.push_back(static_cast<uint32_t>(i + 1));
    }
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return owners[a] < owners[b]; });
  }

  /// Where each clause starts among the literals, and where the last one ends.
  std::vector<uint32_t> starts{0};
  /// The clauses, sorted by their owners.
  std::vector<int> order;
};

}  // namespace muskit
