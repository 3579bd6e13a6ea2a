#pragma once

#include <climits>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "sets/listing.h"
#include "sets/subset_map.h"

namespace muskit {

/// Who reports what. Every technique and thread of one enumeration asks here first.
///
/// A set is claimed singly, or with all the MUSes inside a window. A window takes the room of its
/// members and not of its MUSes, which is why memory does not grow with the results.
class Ledger {
 public:
  using Window = std::shared_ptr<const std::vector<int>>;
  /// What was claimed before a window and overlaps it.
  struct Earlier {
    std::vector<Window> windows;
    SetTable muses;
  };

  /// Each thread calls this first, all with the same number of constraints.
  void prepare(int size);
  int size() const { return size_; }
  /// True for the first claim to a set; the caller must then report it.
  bool claimMus(Span<int> mus);
  bool claimMcs(Span<int> mcs);
  /// The caller must report every MUS inside the window that is not among the earlier claims.
  Earlier claimWindow(Span<int> window, Control& control);
  /// Claims the MUSes without this constraint for someone outside the team.
  void cedeWithout(int member, Control& control);
  /// Whether all MUSes inside this subset belong to one claimed window.
  bool isCovered(Span<int> subset);

  /// Offers the listing of the window that holds everything, so that other threads can join it.
  /// Without a plan, it says that every MUS has been claimed.
  void offerFinalPlan(std::shared_ptr<ListingPlan> plan);
  /// Nothing before the first offer.
  std::optional<std::shared_ptr<ListingPlan>> finalPlan();

  /// Blocks in a map the singly claimed sets from number `first` on; returns the next number.
  /// MUSes from number `last` on are left out.
  int blockMuses(SubsetMap& map, int first, int last);
  int blockMcses(SubsetMap& map, int first);
  int blockCeded(SubsetMap& map, int first);

 private:
  bool isInWindow(Span<int> subset) const;
  Rows copyFrom(const SetTable& table, int first, int last = INT_MAX);

  std::mutex mutex_;
  std::atomic<int> size_{0};
  SetTable muses_;
  SetTable mcses_;
  /// The single MUSes that lie in no window.
  std::vector<int> loose_;
  /// The constraints that every MUS still to be found has, each as a set.
  SetTable required_;
  std::vector<Window> windows_;
  std::vector<std::vector<int>> windowsWith_;
  std::optional<std::shared_ptr<ListingPlan>> finalPlan_;
};

}  // namespace muskit
