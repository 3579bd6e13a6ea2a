#include "circuit/prover.h"

#include "circuit/equal_signals.h"

namespace muskit {
namespace {

/// About a millisecond.
constexpr int64_t kTurn = 20'000;
/// Short counterexamples show early, so bounded model checking starts with an equal share, which
/// halves in this many turns and ends at the least share.
constexpr int64_t kTurnsToHalfShare = 8;
constexpr int64_t kLeastBmcTurn = kTurn / 12;
/// Equal signals are sought after this many turns, with as much work as those took. A search that
/// is not finished is tried again when the turns have grown by this factor.
constexpr int64_t kTurnsBeforeEqualities = 100;
constexpr int64_t kGrowthBetweenTries = 5;

}  // namespace

Prover::Prover(Abstraction model, Control& control)
    : model_(std::move(model)),
      control_(control),
      ic3_(std::make_unique<Ic3>(model_, Rows(), control)),
      bmc_(model_, control),
      nextEqualities_(kTurnsBeforeEqualities) {}

void Prover::restartWith(Rows known) {
  if (known.size() > 0) ic3_ = std::make_unique<Ic3>(model_, std::move(known), control_);
}

Prover::Result Prover::advance() {
  bmcCredit_ += std::max(kLeastBmcTurn, kTurn * kTurnsToHalfShare / (kTurnsToHalfShare + turns_++));
  if (bmcCredit_ > 0 && !stimulus_ && !ic3_->invariant) {
    const uint64_t start = control_.work();
    stimulus_ = bmc_.advance(bmcCredit_);
    bmcCredit_ = std::min<int64_t>(0, bmcCredit_ - static_cast<int64_t>(control_.work() - start));
    isDecidedByBmc_ = stimulus_.has_value();
  }
  if (!stimulus_) {
    if (turns_ == nextEqualities_ && !ic3_->invariant) seekEqualSignals();
    ic3_->advance(kTurn);
    stimulus_ = std::move(ic3_->stimulus);
  }
  if (stimulus_) return Result::Unsafe;
  return ic3_->invariant ? Result::Safe : Result::Open;
}

void Prover::seekEqualSignals() {
  const std::optional<Rows> clauses = equalSignals(model_, control_.work() + turns_ * kTurn, control_);
  if (clauses) ic3_->addKnown(*clauses);
  nextEqualities_ = clauses ? 0 : turns_ * kGrowthBetweenTries;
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
