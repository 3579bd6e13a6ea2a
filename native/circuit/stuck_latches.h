#pragma once

#include "base/rows.h"
#include "circuit/circuit.h"

namespace muskit {

/// Unit clauses for the latches that three-valued simulation shows never to leave their resets.
/// They are inductive. IC3 can miss such a latch for ever beside a counter that it guards.
Rows stuckLatches(const Abstraction& model, Control& control);

}  // namespace muskit
