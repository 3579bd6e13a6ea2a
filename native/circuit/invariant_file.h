// Invariants as files. In memory, a clause's literals are twice a latch's index, plus 1 if negated.
#pragma once

#include <vector>

#include "base/rows.h"
#include "sat/literal.h"

namespace muskit {

struct InvariantFile {
  Rows clauses;
  /// For each clause, its line.
  std::vector<int> lines;
};

/// Reads ABC's PLA, or one clause a line in the literals that `latchLiterals` gives the latches.
InvariantFile readInvariant(Span<uint8_t> bytes, Span<Lit> latchLiterals, Control& control);

/// ABC's PLA, with a column for each latch.
std::vector<uint8_t> writePla(const Rows& clauses, int latches);

}  // namespace muskit
