#pragma once

#include <cstdint>

namespace muskit {

/// When a search for a MUS turns from one technique to another. Tests make these tiny.
struct Thresholds {
  /// The conflicts that a call gets at least before it is put off.
  int64_t patience;
  /// The propagations of MiniSat's first turn. No round of insertion is expected to take fewer.
  uint64_t firstTurn;
};

/// Follows the progress of deletion, to say how long a call may take and when a round of insertion
/// would do better. Costs are counted propagations, so every run takes the same turns.
class Pace {
 public:
  explicit Pace(Thresholds least) : least_(least), patience_(static_cast<double>(least.patience)) {}

  /// The conflicts after which a call is put off.
  int64_t patience() const { return static_cast<int64_t>(patience_); }
  int putOffInARow() const { return putOffInARow_; }
  void noteAnswer(uint64_t cost);
  void notePutOff(uint64_t cost, int unknown);
  void noteRefutation(uint64_t cost, int variables, int unknown);

  bool isRoundDue(int unknown);
  /// The cost at which a round is given up.
  uint64_t roundLimit() const;
  void noteRound(uint64_t cost, bool hasEnded, int unknown);

 private:
  void startStretch(int unknown);

  Thresholds least_;
  double patience_;
  int putOffInARow_ = 0;
  int putOff_ = 0;
  /// Whether there has been a call for every member.
  bool hasTriedAll_ = false;

  /// What the next round is expected to cost, and the most members that it is expected to decide.
  uint64_t roundCost_ = 0;
  double roundYield_ = 0;
  /// The part of that cost which calls that are put off may waste before the pace is judged.
  double wasteShare_ = 0;

  /// The pace is judged over a stretch of calls: the unknown members before it, the cost of its
  /// calls, and that of the ones that were put off.
  int unknownBefore_ = 0;
  uint64_t spent_ = 0;
  uint64_t wasted_ = 0;
  /// Sums over the stretches, in which earlier ones fade.
  double recentlyDecided_ = 0;
  double recentlySpent_ = 0;
};

}  // namespace muskit
