#pragma once

#include <cstdint>
#include <vector>

#include "base/span.h"

namespace muskit {

/// Writes clauses that each end in 0 as a CNF file, in their own order and numbering.
std::vector<uint8_t> writeDimacs(Span<int> literals);

}  // namespace muskit
