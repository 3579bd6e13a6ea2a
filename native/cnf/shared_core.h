#pragma once

#include <mutex>
#include <utility>
#include <vector>

#include "base/sorted_sets.h"

namespace muskit {

/// What the threads of one search for a MUS tell each other. One thread leads, and it alone drops
/// members: two that each dropped one of a pair might leave the rest satisfiable. The others look
/// for criticals, which stay critical in every unsatisfiable subset. All sets are sorted.
class SharedCore {
 public:
  /// For the leader: shows its state, and returns the criticals that came since the last call.
  std::vector<int> exchange(Span<int> members, Span<int> unknown) {
    const std::lock_guard lock(mutex_);
    members_ = members.copy();
    unknown_ = difference(unknown, offered_);
    return intersect(unknown, std::exchange(offered_, {}));
  }

  /// The leader's members at its last exchange; none before the first.
  std::vector<int> members() {
    const std::lock_guard lock(mutex_);
    return members_;
  }

  /// For the others: hands in criticals of a superset of `members`, and returns the members that
  /// no thread has decided.
  std::vector<int> offer(Span<int> criticals) {
    const std::lock_guard lock(mutex_);
    offered_ = unite(offered_, criticals);
    return unknown_ = difference(unknown_, criticals);
  }

 private:
  std::mutex mutex_;
  std::vector<int> members_;
  std::vector<int> unknown_;
  std::vector<int> offered_;
};

}  // namespace muskit
