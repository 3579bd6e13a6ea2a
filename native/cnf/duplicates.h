#pragma once

#include "cnf/cnf.h"

namespace muskit {

/// Keeps only the first of the constraints that have the same clauses.
Cnf withoutDuplicates(const Cnf& cnf, Control& control);

}  // namespace muskit
