#pragma once

#include <memory>
#include <optional>

#include "circuit/bmc.h"
#include "circuit/equal_signals.h"
#include "circuit/ic3.h"

namespace muskit {

/// Decides a circuit's property by IC3 and bounded model checking, in turns measured in work.
/// If that takes long, a search for equal signals gets turns too, and gives IC3 its lemmas.
class Prover {
 public:
  enum class Result { Open, Safe, Unsafe };

  Prover(Abstraction model, Control& control);

  /// Starts IC3 again, with clauses that hold initially and are inductive.
  void restartWith(Rows known);
  /// One turn of each engine.
  Result advance();
  /// No counterexample is shorter than this.
  int depth() const { return std::max(ic3_->depth(), bmc_.depth()); }
  bool isDecidedByBmc() const { return isDecidedByBmc_; }

  /// After Safe: clauses that are inductive and imply the property. Not yet checked.
  const Rows& invariant() const;
  /// After Unsafe. Not yet checked.
  const Trace& stimulus() const;
  const Abstraction& model() const { return model_; }

 private:
  void seekEqualSignals();

  Abstraction model_;
  Control& control_;
  std::unique_ptr<Ic3> ic3_;
  Bmc bmc_;
  std::optional<Trace> stimulus_;
  bool isDecidedByBmc_ = false;
  int64_t turns_ = 0;
  /// What bounded model checking may still spend; negative after a call that ran over.
  int64_t bmcCredit_ = 0;
  /// The same for the search for equal signals, which exists only while it runs.
  int64_t equalityCredit_ = 0;
  std::unique_ptr<EqualSignals> equalities_;
  bool hasComparedLatches_ = false;
};

}  // namespace muskit
