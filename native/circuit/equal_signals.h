#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/rows.h"
#include "circuit/signal_classes.h"
#include "sat/minisat_solver.h"

namespace muskit {

/// Signal correspondence (van Eijk 2000). IC3 needs many lemmas to learn that two copies of a
/// design, or a register and the logic that it was retimed from, keep in step. This guesses such
/// equalities, drops those that an initial state or one step breaks, and writes the rest as
/// clauses.
class EqualSignals {
 public:
  EqualSignals(const Abstraction& model, SignalClasses::Signals signals, Control& control);

  /// Goes on for about this much work. At the end it gives clauses over latches, which hold by the
  /// resets and are inductive.
  std::optional<Rows> advance(uint64_t work);
  /// Whether equalities have been proved, and only their clauses are still to come.
  bool hasProof() const { return pass_->stage == Stage::Clauses && !pass_->hasRefined; }

 private:
  enum class Stage { Initiation, Consecution, Clauses };

  /// One look at every equality, with a solver of its own.
  struct Pass {
    Pass(const Abstraction& model, Stage stage, Control& control);

    Stage stage;
    MinisatSolver solver;
    Unrolling unrolling;
    /// The nodes that are left, the next one last.
    std::vector<int> nodes;
    bool hasRefined = false;
    Rows clauses;
    /// How many of those are for the next node.
    int clausesOfNode = 0;
  };

  void begin(Stage stage);
  bool examine(int node);
  void excludeModel(int node, Span<Lit> wanted);
  std::vector<int> latchesUnder(int node) const;
  Answer solve(Span<Lit> assumptions);

  const Abstraction& model_;
  Control& control_;
  SignalClasses classes_;
  std::unique_ptr<Pass> pass_;
  uint64_t deadline_ = 0;
};

}  // namespace muskit
