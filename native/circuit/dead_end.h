#pragma once

#include <optional>
#include <vector>

#include "base/control.h"
#include "circuit/circuit.h"

namespace muskit {

/// A step, counted from 0, that no run gets through without breaking a constraint. It is the first
/// such step unless that is too hard to tell. Nothing if some run goes on for ever, or if a search
/// with bounded work finds no such step.
std::optional<int> findDeadEnd(const Circuit& circuit, Control& control);

/// The places of some constraints that no run keeps through this step. All together must be such.
/// None can be left out, unless that is too hard to tell.
std::vector<int> clashingConstraints(const Circuit& circuit, int step, Control& control);

}  // namespace muskit
