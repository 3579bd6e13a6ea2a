#pragma once

#include <vector>

#include "base/control.h"
#include "base/rows.h"
#include "cnf/clause_list.h"
#include "sat/literal.h"

namespace muskit {

/// The clause numbers from `first` up to, but without, `last`.
struct ClauseRange {
  int first;
  int last;
};

/// A formula ready for solving: hard clauses, then one group of clauses for each constraint.
///
/// Variables and groups are numbered without gaps. Clauses are sorted, and none repeats a literal
/// or is a tautology. A formula made from another remembers each group's and variable's origin.
class Cnf {
 public:
  int size() const { return sizeOf(origins_); }
  int variableCount() const { return sizeOf(variableOrigins_); }
  int clauseCount() const { return clauses_.size(); }
  /// Selectors do little harm when there is at most one for every twenty clauses.
  bool areFewSelectors(int count) const { return count <= clauseCount() / 20; }
  const Rows& clauses() const { return clauses_; }
  Span<Lit> clause(int index) const { return clauses_[index]; }
  /// The clause's group, or kHard.
  int ownerOf(int clause) const { return owners_[clause]; }
  ClauseRange clausesOf(int group) const {
    return {groupStarts_[group + 1], groupStarts_[group + 2]};
  }

  const std::vector<int>& origins() const { return origins_; }
  const std::vector<int>& variableOrigins() const { return variableOrigins_; }

  bool isSatisfied(Span<Lit> clause, const Assignment& model) const {
    return std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return holds(model, lit); });
  }
  bool isSatisfied(int group, const Assignment& model) const;

  /// For each literal, the clauses that hold it. Built on first use.
  const Rows& occurrences(Control& control) const;

  /// The hard clauses and the given groups, in time that follows their size and not the formula's.
  Cnf restrictedTo(Span<int> groups, Control& control) const;
  /// The hard clauses and one group for each row of groups, whose first is its origin.
  Cnf merged(const Rows& classes, Control& control) const;
  /// Without the flagged clauses and the groups that this leaves empty. Keeps the origins.
  Cnf without(const std::vector<uint8_t>& isRemoved, Control& control) const;

  /// From the fields of a ClauseList. Origins are the indices of its constraints.
  static Cnf load(Span<int> literals, Span<int> owners, Control& control);

 private:
  void reserve(size_t clauses, size_t literals);
  void copyClause(const Cnf& source, int clause, Control& control);
  void copyGroup(const Cnf& source, int group, Control& control);
  void closeHardPart() { groupStarts_.push_back(clauseCount()); }
  void closeGroup(int origin);
  int openGroup() const { return sizeOf(groupStarts_) - 2; }

  Rows clauses_;
  std::vector<int> owners_;
  /// The first clause of the hard part and of each group, then the number of clauses.
  std::vector<int> groupStarts_{0};
  std::vector<int> origins_;
  std::vector<int> variableOrigins_;

  mutable Rows occurrences_;
  /// Each variable's number in the latest copy.
  mutable std::vector<int> renamed_;
  std::vector<Lit> buffer_;
};

}  // namespace muskit
