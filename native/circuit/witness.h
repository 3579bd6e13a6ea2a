#pragma once

#include <string>

#include "circuit/simulation.h"

namespace muskit {

/// The middle of an AIGER witness: a line with the initial state, then each step's inputs.
inline std::string witnessLines(const Circuit& circuit, const Trace& trace) {
  std::string text;
  for (int latch = circuit.firstLatch(); latch < circuit.firstGate(); latch++) {
    text += trace[0][latch] || circuit.reset(latch) == Reset::One ? '1' : '0';
  }
  for (const std::vector<bool>& values : trace) {
    text += '\n';
    for (int input = 1; input < circuit.firstLatch(); input++) text += values[input] ? '1' : '0';
  }
  return text + '\n';
}

}  // namespace muskit
