#pragma once

#include <vector>

#include "cnf/cnf.h"

namespace muskit {

/// Finds unsatisfiable subsets next to a MUS, without a SAT call (Bendík and Černá 2020).
///
/// A MUS without one of its clauses implies that clause's negation. If unit propagation from there
/// falsifies a clause, the outside groups that it used are a patch: they can replace the member.
class Replicator {
 public:
  Replicator(const Cnf& cnf, Control& control);

  int size() const { return cnf_.size(); }
  void setMus(Span<int> mus);
  /// Up to `most` sorted patches for a member of the MUS, the nearest first.
  const Rows& patchesFor(int member, int most);

 private:
  /// The reason of a literal that the rest of the MUS implies alone.
  static constexpr int kImplied = -1;

  bool isFree(int clause) const {
    return cnf_.ownerOf(clause) == kHard || isMember_[cnf_.ownerOf(clause)] != 0;
  }
  void assign(Lit literal, int reason);
  void visit(int clause, bool mayBorrow);
  void addPatch(int conflict);

  const Cnf& cnf_;
  Control& control_;
  const Rows& occurrences_;
  /// The clauses with one literal: all, and those that are hard or in the MUS.
  std::vector<int> units_;
  std::vector<int> freeUnits_;
  std::vector<int> mus_;
  std::vector<uint8_t> isMember_;
  int replaced_ = kHard;

  std::vector<uint8_t> isTrue_;
  std::vector<int> reasons_;
  std::vector<Lit> trail_;
  bool hasBorrowed_ = false;
  /// Outside clauses that were unit when visited; they wait until the MUS has no more to give.
  std::vector<int> waiting_;
  std::vector<uint8_t> isTraced_;
  Rows patches_;
};

}  // namespace muskit
