#pragma once

#include "cnf/cnf.h"

namespace muskit {

/// Partitions the groups into classes whose members are in the same MUSes, and leaves out some
/// groups that are in none. Rows are sorted.
///
/// If removing one group leaves another blocked, every MUS with the second has the first. Where
/// that holds both ways, the two can be treated as one, and the MCSes no longer multiply by them.
/// `criticals` are in every MUS. If there are any, they are all in the first class.
Rows classesOf(const Cnf& cnf, Span<int> criticals, Control& control);

}  // namespace muskit
