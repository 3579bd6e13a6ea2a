#pragma once

#include <functional>
#include <vector>

#include "circuit/circuit.h"
#include "ltl/formulas.h"

namespace muskit {

/// A circuit that can reach its bad state exactly if the active formulas have a common model.
///
/// Inputs give each step's atoms, and promise temporal subformulas for the next step. A latch
/// remembers each promise, and a constraint has it kept. Liveness becomes safety as in Biere, Artho
/// and Schuppan (2002): an input picks the start of the loop, whose promises are copied. The bad
/// state has no promise beyond those, and comes after every until has been met or dropped.
///
/// A past operator has a latch that remembers the step before. The bad state remembers at least
/// what the start of the loop did, so each round can rely on the same past.
struct Tableau {
  enum class Activation {
    /// Input `i` of the first step says whether the formula `subset[i]` must hold.
    ByInputs,
    Always,
  };

  static Tableau of(const LtlFormulas& formulas, Span<int> subset, Activation activation,
                    Control& control);

  static Lit activatorOf(int place) { return positive(1 + place); }
  /// The word of a run that is bad after `length` steps.
  Lasso lassoOf(int length, const std::function<bool(int step, int input)>& valueOf) const;

  Circuit circuit;
  /// The nodes of the atoms, whose inputs follow each other.
  std::vector<int> atoms;
  int firstAtomInput;
  int loopInput;
};

}  // namespace muskit
