// Invariants as files. In memory, a clause's literals are twice a latch's index, plus 1 if negated.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/rows.h"
#include "sat/literal.h"

namespace muskit {

/// What a PLA says of its columns.
struct PlaHeader {
  /// The comments before its first keyword.
  std::string comments;
  /// The words of `.ilb`, and its line. Without it the line is 0, and each latch has a column.
  std::vector<std::string> labels;
  int labelsLine = 0;
  int width = 0;
};

struct InvariantFile {
  /// Present for a PLA, whose literals count columns and not latches.
  std::optional<PlaHeader> header;
  Rows clauses;
  /// For each clause, its line.
  std::vector<int> lines;
};

/// Reads ABC's PLA, or one clause a line in the literals that `latchLiterals` gives the latches.
InvariantFile readInvariant(Span<uint8_t> bytes, Span<Lit> latchLiterals, Control& control);

/// ABC's PLA, with the columns `lo0`, `lo1` and so on.
std::vector<uint8_t> writePla(const Rows& clauses, int latches);

}  // namespace muskit
