#pragma once

#include <cstdint>
#include <vector>

#include "cnf/cnf.h"

namespace muskit {

/// Turns one model of a formula into another that has some given literals. It propagates those, and
/// decides only where a clause has become false. So its time follows the size of the change,
/// whereas a solver assigns every variable. It learns nothing, and may fail where there is a model.
class ModelRepair {
 public:
  /// The formula must be satisfiable.
  ModelRepair(const Cnf& cnf, Control& control);

  /// `model` satisfies every clause. It is changed only on success.
  bool repair(Assignment& model, Span<Lit> literals);

 private:
  static constexpr int64_t kLeastVisits = 1000;

  bool isFree(Lit literal) const { return isSet_[literal] == 0 && isSet_[negate(literal)] == 0; }
  bool attempt(Assignment& model, Span<Lit> literals);
  bool assume(Lit literal, const Assignment* model);
  bool mend(int clause, const Assignment& model);
  void undoTo(size_t trailSize);

  const Cnf& cnf_;
  const Rows& occurrences_;
  Control& control_;
  /// For each literal, whether it has been made true. Other variables keep the model's values.
  std::vector<uint8_t> isSet_;
  /// Those literals. The first `units_` follow from the formula's unit clauses, and stay.
  std::vector<Lit> trail_;
  size_t units_ = 0;
  /// Clauses that were false when last seen.
  std::vector<int> broken_;
  int64_t visits_ = 0;
  /// Whether to propagate literals that the model has already. They break no clause, but can rule
  /// out a bad decision.
  bool looksAhead_ = true;
};

}  // namespace muskit
