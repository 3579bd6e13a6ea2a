#pragma once

#include <cstdint>
#include <vector>

#include "base/span.h"

namespace muskit {

/// Writes the hard clauses and those of the chosen constraints as a CNF file, in their own order
/// and numbering. `literals` and `owners` are those of a ClauseList; `chosen` is sorted.
std::vector<uint8_t> writeDimacs(Span<int> literals, Span<int> owners, Span<int> chosen);

}  // namespace muskit
