#include "cnf/pace.h"

#include <algorithm>

namespace muskit {
namespace {

/// A member that is hard to decide now may be settled by others' proofs and models. Patience rises
/// with each call that is put off and sinks with each that is not, so about one in six is.
constexpr double kPatienceRise = 1.05;
constexpr double kPatienceFall = 1.01;
/// The easy members are decided first: until all had a call, patience rises at most this many
/// times.
constexpr double kFirstPassPatience = 3;
/// When every unknown member has been put off in a row, waiting settles nothing.
constexpr double kPatienceLeap = 2;
/// A round leaves the members that it could not decide easier.
constexpr double kPatienceDrop = 4;
/// These keep it a number that can rise, and that fits an integer.
constexpr double kLeastPatience = 0.1;
constexpr double kMostPatience = 1e15;

/// A first round is expected to make up to this many calls, each of which decides a member and
/// assigns every variable a few times.
constexpr int kUsualCalls = 500;
constexpr uint64_t kCostPerVariable = 4;
/// Of few unknown members, a round decides about this share.
constexpr double kUsualShare = 0.7;
/// A stretch ends when the calls that were put off have cost this part of a round.
constexpr double kShortStretch = 1.0 / 6;
/// Deletion gets longer after a round that left most members unknown.
constexpr double kLongStretch = 0.5;
/// Hard members come in runs, so the first pass is judged over about ten stretches.
constexpr double kFirstPassMemory = 0.9;
/// A round may cost this many times what was expected.
constexpr uint64_t kRoundOverrun = 5;
/// A round that was given up, or did badly, is expected to yield this much less the next time.
constexpr double kYieldDrop = 4;

}  // namespace

void Pace::noteAnswer(uint64_t cost) {
  spent_ += cost;
  putOffInARow_ = 0;
  patience_ = std::max(static_cast<double>(least_.patience), patience_ / kPatienceFall);
}

void Pace::notePutOff(uint64_t cost, int unknown) {
  spent_ += cost;
  wasted_ += cost + 1;
  hasTriedAll_ = hasTriedAll_ || ++putOff_ >= unknown;
  const double rise = ++putOffInARow_ >= unknown ? kPatienceLeap : kPatienceRise;
  const double most =
      hasTriedAll_ ? kMostPatience : kFirstPassPatience * static_cast<double>(least_.patience) + 1;
  patience_ = std::clamp(patience_ * rise, kLeastPatience, most);
}

void Pace::noteRefutation(uint64_t cost, int variables, int unknown) {
  // With the thresholds at nothing, a round follows the first call that is put off.
  const uint64_t calls = least_.firstTurn == 0 ? 0 : std::min(unknown, kUsualCalls);
  roundCost_ = least_.firstTurn + cost + kCostPerVariable * variables * calls;
  roundYield_ = kUsualCalls;
  wasteShare_ = kShortStretch;
  startStretch(unknown);
}

void Pace::startStretch(int unknown) {
  unknownBefore_ = unknown;
  spent_ = wasted_ = 0;
}

bool Pace::isRoundDue(int unknown) {
  if (static_cast<double>(wasted_) <= wasteShare_ * static_cast<double>(roundCost_)) return false;
  const double memory = hasTriedAll_ ? 0 : kFirstPassMemory;
  recentlyDecided_ = memory * recentlyDecided_ + (unknownBefore_ - unknown);
  recentlySpent_ = memory * recentlySpent_ + static_cast<double>(spent_);
  const double byDeletion = recentlyDecided_ / (recentlySpent_ + 1);
  const double byRound =
      std::min(roundYield_, kUsualShare * unknown) / static_cast<double>(roundCost_ + 1);
  startStretch(unknown);
  return byRound > byDeletion;
}

uint64_t Pace::roundLimit() const { return kRoundOverrun * (roundCost_ + 1); }

void Pace::noteRound(uint64_t cost, bool hasEnded, int unknown) {
  roundCost_ = std::max(least_.firstTurn, cost);
  const double decided = unknownBefore_ - unknown;
  // A round that decided a good part of few members does not show how many it could have.
  const bool ranShort = hasEnded && decided > unknown / kYieldDrop;
  roundYield_ = std::max(decided, ranShort ? roundYield_ : roundYield_ / kYieldDrop);
  wasteShare_ = decided > unknown ? kShortStretch : kLongStretch;
  if (decided > unknown)
    patience_ = std::max(static_cast<double>(least_.patience), patience_ / kPatienceDrop);
  putOffInARow_ = 0;
  startStretch(unknown);
}

}  // namespace muskit
