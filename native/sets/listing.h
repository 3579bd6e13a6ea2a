#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "base/big_count.h"
#include "sets/set_table.h"
#include "sets/transversal_search.h"

namespace muskit {

/// What to list. Threads that share a plan share the work: each set goes to one of them.
struct ListingPlan {
  ListingPlan(std::vector<int> elementIds, Hypergraph hypergraph)
      : elements(std::move(elementIds)), graph(std::move(hypergraph)) {}

  /// Sorted. The graph's elements are places in this list.
  std::vector<int> elements;
  Hypergraph graph;
  /// Hitting sets that were reported before.
  SetTable skipped;
  /// The next piece of the search tree that no thread has taken.
  std::atomic<uint64_t> nextPiece{0};
};

/// A plan for all minimal hitting sets of these sorted sets.
std::shared_ptr<ListingPlan> planHittingSets(const Rows& sets, Control& control);

/// A number of sets, with the elements that are in some of them and in all.
struct Tally {
  BigCount count;
  std::vector<int> inSome;
  std::vector<int> inAll;
};

/// Lists or counts the minimal hitting sets of a plan, a portion at a time.
class Listing {
 public:
  explicit Listing(Control& control) : control_(control) {}

  /// A listing takes one plan in its life.
  void start(std::shared_ptr<ListingPlan> plan);
  const std::shared_ptr<ListingPlan>& plan() const { return plan_; }

  bool isDone() const { return isDone_; }
  /// Fills `portion` with the next sets, and returns their number: 0 if they are hard to find.
  int next();
  const Rows& portion() const { return portion_; }
  void keepOnly(Span<int> rows) { portion_ = portion_.select(rows); }
  /// The set that was reached last, listed or not; empty if there is none.
  Span<int> latest() const { return {set_.data(), setSize_}; }
  /// Counts the next sets by multiplying out their alternatives. The skipped ones count too.
  Tally countNext();
  int skippedCount() const { return plan_ ? plan_->skipped.sets().size() : 0; }

 private:
  /// A chosen vertex with several alternatives, and the one it stands for now.
  struct Digit {
    const Rows* alternatives;
    int current;
  };

  bool takePiece();
  bool findLeaf(uint64_t deadline);
  void startExpansion();
  bool nextExpansion();
  void toggle(Span<int> places);
  void emit();

  std::shared_ptr<ListingPlan> plan_;
  Control& control_;
  std::unique_ptr<TransversalSearch> search_;
  bool descends_ = true;
  bool isDone_ = true;

  uint64_t piecesSeen_ = 0;
  uint64_t myPiece_ = 0;
  bool hasPiece_ = false;
  /// The depth of the subtree that this thread has taken whole, or -1.
  int ownedDepth_ = -1;
  bool ownsExpansion_ = false;
  uint64_t expansions_ = 0;

  bool isExpanding_ = false;
  std::vector<Digit> digits_;
  /// The current set, as bits for the places of its elements.
  std::vector<uint64_t> bits_;
  uint64_t hash_ = 0;
  std::vector<int> set_;
  size_t setSize_ = 0;
  Rows portion_;
};

}  // namespace muskit
