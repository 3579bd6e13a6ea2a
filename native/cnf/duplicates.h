#pragma once

#include "cnf/cnf.h"

namespace muskit {

/// Flags the clauses of each group that has the same ones as an earlier group.
std::vector<uint8_t> duplicatesIn(const Cnf& cnf, Control& control);

}  // namespace muskit
