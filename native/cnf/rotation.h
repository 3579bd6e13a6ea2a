#pragma once

#include <vector>

#include "cnf/cnf.h"
#include "cnf/witness_check.h"

namespace muskit {

enum class Status : uint8_t { Unknown, Critical, Dropped };

enum class Rotation { None, Recursive, Eager };

/// Model rotation (Belov and Marques-Silva 2011; eager: Nadel, Ryvchin and Strichman 2013).
///
/// A model that falsifies just one group of an unsatisfiable set shows that group critical.
/// Flipping a variable of a falsified clause often gives such a model for another group, with no
/// SAT call. Recursive rotation goes on from new criticals only; eager also passes through old.
class Rotator {
 public:
  /// `check`, if there is one, sees the model of each critical.
  Rotator(const Cnf& cnf, Control& control, WitnessCheck* check = nullptr);

  /// `model` satisfies the hard clauses and every group that is not dropped, except `group`.
  /// Marks the criticals that it finds in `statuses` and returns them; `model` ends unchanged.
  std::vector<int> rotate(int group, Assignment& model, std::vector<Status>& statuses,
                          Rotation kind);

 private:
  struct Step {
    /// The flip that led here, or -1.
    int variable;
    /// Where the step's falsified clauses start in `falsified_`.
    size_t first;
    /// The next literal of the first of them to flip.
    size_t next;
  };

  bool leavesOneGroup(Lit flipped, size_t first, const Assignment& model,
                      const std::vector<Status>& statuses);

  const Cnf& cnf_;
  Control& control_;
  WitnessCheck* check_;
  const Rows& occurrences_;
  std::vector<Step> path_;
  std::vector<int> falsified_;
  /// For each clause, the last rotation that reached it.
  std::vector<uint32_t> visits_;
  uint32_t rotations_ = 0;
  size_t longClauseWork_ = 0;
};

}  // namespace muskit
