#pragma once

#include <vector>

#include "base/random.h"
#include "cnf/cnf.h"
#include "sets/core_pool.h"
#include "sets/set_archive.h"

namespace muskit {

/// Rotates an MCS into its neighbours, without a SAT call (after RIME: Bendík and Černá 2020).
///
/// A move flips a variable of a falsified clause, and a few more if that breaks hard clauses. What
/// the new model falsifies is a correction set, and an MCS if the pool has a core for each member.
/// The search goes on depth first from each MCS that is new. Moves in different places combine, so
/// one model can lead to very many.
class CorrectionRotator {
 public:
  /// It changes the model and the pool's correction set together. No move falsifies a kept group.
  CorrectionRotator(const Cnf& cnf, const std::vector<uint8_t>& isKept, Assignment& model,
                    CorePool& pool, Random& random, Control& control);

  /// Requires that the pool's correction set is what the model falsifies, and is an MCS.
  void start();
  void stop() { path_.clear(); }
  bool isDone() const { return path_.empty(); }
  /// Searches for a short while, and returns the MCSes that it has added to `found`.
  const Rows& next(SetArchive& found);

 private:
  /// An MCS on the path, and the next move to try from it.
  struct Step {
    /// Where the move that led here starts in `flips_` and in `toggled_`.
    size_t firstFlip;
    size_t firstToggle;
    /// The members are tried in a circle from a random one on.
    int offset;
    int member;
    int literal;
  };

  void push(size_t firstFlip, size_t firstToggle);
  void tryNextMove(SetArchive& found);
  bool satisfy(int group, Lit first);
  void flip(Lit literal, int group);
  bool updateCorrection(size_t firstFlip);
  void toggle(int group);
  void undo(size_t firstFlip, size_t firstToggle);
  bool isFalse(int clause) const { return !cnf_.isSatisfied(cnf_.clause(clause), model_); }
  bool holdsNow(int group);

  const Cnf& cnf_;
  const std::vector<uint8_t>& isKept_;
  Assignment& model_;
  CorePool& pool_;
  Random& random_;
  Control& control_;
  const Rows& occurrences_;

  std::vector<Step> path_;
  /// The literals made true, and the groups that entered or left the correction set.
  std::vector<Lit> flips_;
  std::vector<int> toggled_;
  /// For the current move: the false clauses that it must satisfy, and those that it may leave.
  std::vector<int> urgent_;
  std::vector<int> broken_;
  Rows news_;
};

}  // namespace muskit
