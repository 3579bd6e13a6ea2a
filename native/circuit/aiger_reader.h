#pragma once

#include <string>
#include <vector>

#include "base/control.h"
#include "base/span.h"
#include "sat/literal.h"

namespace muskit {

/// An AIGER file in the numbering and layout that `Circuit` takes.
struct AigerFile {
  struct Symbol {
    int index;
    std::string name;
  };

  int inputs = 0;
  /// The outputs, bad states and constraints together.
  int outputs = 0;
  std::vector<int> latches;
  std::vector<Lit> gates;
  std::vector<Lit> constraints;
  /// The bad states, or the outputs if there are none.
  std::vector<Lit> properties;
  bool hasBadStates = false;
  /// The numbers of justice properties and fairness constraints, which are read and left out.
  int justice = 0;
  int fairness = 0;
  /// For each latch and then each gate, its literal in the file.
  std::vector<Lit> fileLiterals;
  std::vector<Symbol> inputNames;
  std::vector<Symbol> latchNames;
  std::vector<Symbol> constraintNames;
  std::vector<Symbol> propertyNames;
};

/// Reads AIGER up to version 1.9, binary or ASCII. Memory follows the file, not its header.
AigerFile readAiger(Span<uint8_t> bytes, Control& control);

}  // namespace muskit
