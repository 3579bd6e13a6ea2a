#pragma once

#include <cstdint>
#include <vector>

#include "base/span.h"

namespace muskit {

/// Variable move-to-front: the variables of the latest conflicts are decided first.
/// Unlike a heap it assigns n variables in linear time, which is all that an easy call does.
class DecisionQueue {
 public:
  /// The new variable is decided last.
  void addVariable() {
    const int variable = sizeOf(links_);
    links_.push_back({back_, kNone});
    stamps_.push_back(-variable);
    (back_ == kNone ? front_ : links_[back_].later) = variable;
    back_ = variable;
    if (cursor_ == kNone) cursor_ = variable;
  }

  int64_t priority(int variable) const { return stamps_[variable]; }

  /// Requires that the variable is assigned.
  void moveToFront(int variable) {
    stamps_[variable] = ++clock_;
    if (variable == front_) return;
    const Link link = links_[variable];
    if (cursor_ == variable) cursor_ = link.later;
    links_[link.earlier].later = link.later;
    (link.later == kNone ? back_ : links_[link.later].earlier) = link.earlier;
    links_[variable] = {kNone, front_};
    links_[front_].earlier = variable;
    front_ = variable;
  }

  void onUnassigned(int variable) {
    if (cursor_ == kNone || stamps_[variable] > stamps_[cursor_]) cursor_ = variable;
  }

  /// The first variable that is not assigned, or -1.
  template <class IsAssigned>
  int next(IsAssigned isAssigned) {
    while (cursor_ != kNone && isAssigned(cursor_)) cursor_ = links_[cursor_].later;
    return cursor_;
  }

 private:
  static constexpr int kNone = -1;
  struct Link {
    int earlier;
    int later;
  };

  std::vector<Link> links_;
  std::vector<int64_t> stamps_;
  int front_ = kNone;
  int back_ = kNone;
  /// Every variable before this one is assigned.
  int cursor_ = kNone;
  int64_t clock_ = 0;
};

}  // namespace muskit
