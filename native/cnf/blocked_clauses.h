#pragma once

#include <vector>

#include "cnf/cnf.h"
#include "cnf/numbering.h"

namespace muskit {

/// Finds blocked clauses (Kullmann 1999), a superset of those with a pure literal.
///
/// A clause is blocked on a literal if resolving on it gives only tautologies. Flipping that
/// literal repairs any assignment, in every subset of the formula. So a blocked clause is in no
/// MUS and no MCS, and removing it changes no answer.
class BlockedClauses {
 public:
  BlockedClauses(const Cnf& cnf, Control& control);

  /// `pivot` is the literal that it is blocked on, if it is.
  void remove(int clause, Lit pivot = kNoLit);
  /// Removes blocked clauses until none is left.
  void eliminate();
  /// Removes a group, and then the clauses that this leaves blocked; at most about `limit`.
  void removeGroup(int group, size_t limit);
  /// Puts back all but the first `count` removed clauses.
  void restore(size_t count);

  /// The removed clauses, in order.
  const std::vector<int>& removed() const { return removed_; }
  const std::vector<Lit>& pivots() const { return pivots_; }
  const std::vector<uint8_t>& flags() const { return isRemoved_; }

 private:
  void schedule(Lit literal);
  void drain(size_t limit);
  bool isBlocked(int clause, Lit literal);

  const Cnf& cnf_;
  Control& control_;
  const Rows& occurrences_;
  std::vector<int> counts_;
  std::vector<uint8_t> isRemoved_;
  std::vector<int> removed_;
  std::vector<Lit> pivots_;
  std::vector<Lit> scheduled_;
  std::vector<uint8_t> isScheduled_;
};

/// Turns a model of a trimmed formula into one of the formula that it was made from.
class ModelExtension {
 public:
  void record(const Cnf& whole, const BlockedClauses& blocked, Control& control);
  /// DIMACS literals, which also satisfy every blocked clause.
  std::vector<int> extend(const Cnf& part, Span<uint8_t> values) const;

 private:
  Numbering numbering_;
  /// In the order of their removal, each after its pivot.
  Rows blocked_;
};

/// The formula without the flagged clauses, and without most of those that are then blocked.
Cnf trimmed(const Cnf& cnf, const std::vector<uint8_t>& isRemoved, Control& control,
            ModelExtension* extension = nullptr);

}  // namespace muskit
