#pragma once

#include <optional>
#include <vector>

#include "base/control.h"
#include "base/span.h"
#include "sat/literal.h"

namespace muskit {

/// An infinite word: its letters up to the end of the first round, and where the loop starts.
struct Lasso {
  int loopStart = 0;
  /// For each step, the atoms that are true, by their nodes.
  std::vector<std::vector<int>> letters;
};

/// LTL formulas as one graph, in which each node comes after its operands. A literal is twice a
/// node, plus 1 if it is negated. Node 0 is false.
class LtlFormulas {
 public:
  enum class Operator { False, Atom, And, Next, Until, Yesterday, Since };
  struct Node {
    Operator kind;
    Lit left;
    Lit right;
    int horizon;
  };

  /// `nodes` has three numbers for each: its operator and two operands, 0 where there is none.
  LtlFormulas(Span<int> nodes, Span<Lit> roots);

  int size() const { return sizeOf(roots_); }
  Lit root(int formula) const { return roots_[formula]; }
  const std::vector<Node>& nodes() const { return nodes_; }

  /// The deepest nesting of X and Y in these formulas.
  int horizonOf(Span<int> subset) const;
  /// The formulas that are false on the word.
  std::vector<int> brokenBy(const Lasso& word, Control& control) const;

 private:
  std::optional<std::vector<int>> brokenIfPeriodic(const Lasso& word, int rounds,
                                                   Control& control) const;

  std::vector<Node> nodes_;
  std::vector<Lit> roots_;
};

}  // namespace muskit
