#pragma once

#include <optional>

#include "base/rows.h"
#include "circuit/circuit.h"

namespace muskit {

/// Clauses over latches that say which signals are equal in every reachable state. They hold by
/// the resets and are inductive. Nothing if `Control::work` passes the deadline first.
///
/// IC3 needs many lemmas to learn that two copies of a design, or a register and the logic that
/// it was retimed from, keep in step. Signal correspondence (van Eijk 2000) finds that at once.
std::optional<Rows> equalSignals(const Abstraction& model, uint64_t deadline, Control& control);

}  // namespace muskit
