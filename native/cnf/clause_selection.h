#pragma once

#include <algorithm>
#include <vector>

#include "base/control.h"
#include "base/error.h"
#include "base/span.h"
#include "cnf/clause_list.h"

namespace muskit {

/// The hard clauses and those of the `kept` constraints, which are sorted and keep their indices.
/// The formula comes as the fields of a ClauseList.
inline ClauseList selectClauses(Span<int> literals, Span<int> owners, Span<int> kept,
                                Control& control) {
  ClauseList chosen;
  int clause = 0;
  for (const int* first = literals.begin(); first != literals.end(); clause++) {
    const int* last = std::find(first, literals.end(), 0);
    require(last != literals.end(), "the last clause has no end");
    require(owners.empty() || clause < sizeOf(owners), "a clause has no owner");
    const int owner = owners.empty() ? clause : owners[clause];
    if (owner == kHard || std::binary_search(kept.begin(), kept.end(), owner)) {
      chosen.literals.insert(chosen.literals.end(), first, last + 1);
      chosen.owners.push_back(owner);
    }
    control.spend(1);
    first = last + 1;
  }
  return chosen;
}

}  // namespace muskit
