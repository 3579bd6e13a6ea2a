#pragma once

#include <unordered_map>
#include <vector>

#include "base/control.h"
#include "base/error.h"
#include "sat/literal.h"

namespace muskit {

/// A literal as a file has it.
struct WrittenLiteral {
  Lit literal = 0;
  Place place;
};

/// ASCII AIGER may number its nodes in any order and leave gaps. This gives them the numbers that
/// the binary format would, and finds undefined literals and cycles.
class AigerNumbering {
 public:
  struct Gate {
    WrittenLiteral output;
    WrittenLiteral left;
    WrittenLiteral right;
  };

  /// Inputs first, then latches.
  void addLeaf(WrittenLiteral leaf) { define(leaf, nodes_++); }
  void addGate(const Gate& gate);
  /// Numbers the gates, and returns them in that order.
  std::vector<Gate> sortGates(Control& control);
  /// Requires that the gates have been sorted.
  Lit renumbered(WrittenLiteral written) const;

 private:
  void define(WrittenLiteral written, int meaning);
  int meaningOf(WrittenLiteral written) const;

  /// For each variable its node; for a gate that has none yet, the complement of its place.
  std::unordered_map<int, int> meanings_{{0, 0}};
  std::vector<Gate> gates_;
  int nodes_ = 1;
};

}  // namespace muskit
