#pragma once

#include <vector>

#include "sets/history.h"
#include "sets/listing.h"

namespace muskit {

/// Holds back what one thread finds but is not to report: the sets of a history, and those that
/// lack a required constraint and so belong to another part of the enumeration.
class HistoryFilter {
 public:
  /// `labels` rise, and give each constraint's index in the user's problem.
  HistoryFilter(Span<int> labels, const History& history)
      : labels_(labels.copy()), history_(history) {}

  int size() const { return sizeOf(labels_); }
  /// From now on only sets with this member pass; none, if it is no constraint.
  void addRequired(int member) { required_.push_back(member); }

  bool admits(SetType type, Span<int> set);
  /// Drops from the listing's portion what is not admitted, and returns how many sets are left.
  int sift(Listing& listing);

  /// The history's first sets in this thread's indices, without any that has other constraints.
  Rows firstSets(SetType type, uint64_t mostMembers) const;

 private:
  std::vector<int> labels_;
  const History& history_;
  std::vector<int> required_;
  std::vector<int> labelled_;
  SetArchive::Scratch scratch_;
};

}  // namespace muskit
