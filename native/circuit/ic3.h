#pragma once

#include <memory>
#include <optional>
#include <queue>
#include <vector>

#include "circuit/generalizer.h"
#include "circuit/simulation.h"

namespace muskit {

/// IC3 (Bradley 2011), in the form of PDR (Een, Mishchenko and Brayton 2011). It blocks the bad
/// states of the last frame and, in turn, their predecessors. Then it pushes each lemma forward;
/// when a frame equals the next, it is an invariant that implies the property.
class Ic3 {
 public:
  /// `known` are clauses that hold initially and are inductive.
  Ic3(const Abstraction& model, Rows known, Control& control);

  /// More such clauses, which do not cost what has been learnt.
  void addKnown(const Rows& clauses) { frames_.addInvariants(clauses); }
  /// Goes on for about this much work, or until there is an invariant or a counterexample.
  void advance(uint64_t work);
  /// No counterexample is shorter than this.
  int depth() const { return frames_.top(); }

  std::optional<Rows> invariant;
  std::optional<Trace> stimulus;

 private:
  /// States that lead to a bad one. They form a tree, whose indices outlive no round of blocking.
  struct Doomed {
    Lifter::Lifted states;
    int successor;
    int predecessors = 0;
  };
  struct Obligation {
    int level;
    int doomed;
    /// The lowest level first, and there the latest.
    bool operator<(const Obligation& other) const {
      return level != other.level ? level > other.level : doomed < other.doomed;
    }
  };

  void oblige(Lifter::Lifted states, int successor, int level);
  void discharge(Obligation obligation);
  void propagate();
  Trace traceFrom(int doomed) const;

  const Circuit& circuit_;
  Control& control_;
  Frames frames_;
  Generalizer generalizer_;
  std::vector<Doomed> doomed_;
  std::priority_queue<Obligation> obligations_;
  int nextFullPass_ = 0;
};

}  // namespace muskit
