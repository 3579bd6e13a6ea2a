#include "circuit/prover.h"

#include <utility>

namespace muskit {
namespace {

/// About a millisecond.
constexpr int64_t kTurn = 20'000;
/// Short counterexamples show early, so bounded model checking starts with an equal share, which
/// halves in this many turns and ends at the least share.
constexpr int64_t kTurnsToHalfShare = 8;
constexpr int64_t kLeastTurn = kTurn / 12;
/// Most proofs are over before the search for equal signals begins.
constexpr int64_t kTurnsBeforeEqualities = 50;
/// Its work for each unit of IC3's, which halves in this many turns and ends at the least share.
constexpr int64_t kEqualityShare = 2;
constexpr int64_t kShareOnceProved = 8;
constexpr int64_t kTurnsToHalfEqualityShare = 500;

}  // namespace

Prover::Prover(Abstraction model, Control& control)
    : model_(std::move(model)),
      control_(control),
      ic3_(std::make_unique<Ic3>(model_, Rows(), control)),
      bmc_(model_, control) {}

void Prover::restartWith(Rows known) {
  if (known.size() > 0) ic3_ = std::make_unique<Ic3>(model_, std::move(known), control_);
}

Prover::Result Prover::advance() {
  bmcCredit_ += std::max(kLeastTurn, kTurn * kTurnsToHalfShare / (kTurnsToHalfShare + turns_++));
  if (bmcCredit_ > 0 && !stimulus_ && !ic3_->invariant) {
    const uint64_t start = control_.work();
    stimulus_ = bmc_.advance(bmcCredit_);
    bmcCredit_ = std::min<int64_t>(0, bmcCredit_ - static_cast<int64_t>(control_.work() - start));
    isDecidedByBmc_ = stimulus_.has_value();
  }
  if (!stimulus_) {
    if (!ic3_->invariant) seekEqualSignals();
    ic3_->advance(kTurn);
    stimulus_ = std::move(ic3_->stimulus);
  }
  if (stimulus_) return Result::Unsafe;
  return ic3_->invariant ? Result::Safe : Result::Open;
}

void Prover::seekEqualSignals() {
  using Signals = SignalClasses::Signals;
  // Latches alone are far quicker, and often enough.
  if (turns_ == kTurnsBeforeEqualities)
    equalities_ = std::make_unique<EqualSignals>(model_, Signals::Latches, control_);
  if (!equalities_) return;
  const int64_t share = equalities_->hasProof() ? kShareOnceProved : kEqualityShare;
  equalityCredit_ += std::max(
      kLeastTurn, share * kTurn * kTurnsToHalfEqualityShare / (kTurnsToHalfEqualityShare + turns_));
  if (equalityCredit_ <= 0) return;
  const uint64_t start = control_.work();
  const std::optional<Rows> clauses = equalities_->advance(equalityCredit_);
  equalityCredit_ -= static_cast<int64_t>(control_.work() - start);
  if (!clauses) return;
  ic3_->addKnown(*clauses);
  equalities_.reset();
  if (!std::exchange(hasComparedLatches_, true))
    equalities_ = std::make_unique<EqualSignals>(model_, Signals::WithGates, control_);
}

const Rows& Prover::invariant() const {
  if (!ic3_->invariant) throw std::logic_error("there is no invariant");
  return *ic3_->invariant;
}

const Trace& Prover::stimulus() const {
  if (!stimulus_) throw std::logic_error("there is no counterexample");
  return *stimulus_;
}

}  // namespace muskit
