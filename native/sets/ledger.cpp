#include "sets/ledger.h"

namespace muskit {

void Ledger::prepare(int size) {
  const std::lock_guard lock(mutex_);
  require(size_ == 0 || size_ == size, "the threads disagree about the formula");
  windowsWith_.resize(size);
  size_ = size;
}

bool Ledger::isInWindow(Span<int> subset) const {
  if (subset.empty()) return !windows_.empty();
  const int rarest = *std::min_element(subset.begin(), subset.end(), [this](int a, int b) {
    return windowsWith_[a].size() < windowsWith_[b].size();
  });
  return std::any_of(windowsWith_[rarest].rbegin(), windowsWith_[rarest].rend(),
                     [&](int window) { return isSubset(subset, *windows_[window]); });
}

bool Ledger::isCovered(Span<int> subset) {
  const std::lock_guard lock(mutex_);
  return isInWindow(subset);
}

bool Ledger::claimMus(Span<int> mus) {
  const std::lock_guard lock(mutex_);
  if (isInWindow(mus) || !muses_.insert(mus)) return false;
  loose_.push_back(muses_.sets().size() - 1);
  return true;
}

bool Ledger::claimMcs(Span<int> mcs) {
  const std::lock_guard lock(mutex_);
  return mcses_.insert(mcs);
}

Ledger::Earlier Ledger::claimWindow(Span<int> window, Control& control) {
  std::vector<uint8_t> isInside(size());
  for (const int member : window) isInside[member] = 1;
  Earlier earlier;
  size_t work = 0;
  {
    const std::lock_guard lock(mutex_);
    work = loose_.size();
    const auto moveIfInside = [&](int row) {
      const Span<int> mus = muses_.sets()[row];
      return std::all_of(mus.begin(), mus.end(), [&](int member) { return isInside[member]; }) &&
             earlier.muses.insert(mus);
    };
    loose_.erase(std::remove_if(loose_.begin(), loose_.end(), moveIfInside), loose_.end());
    earlier.windows = windows_;
    for (const int member : window) windowsWith_[member].push_back(sizeOf(windows_));
    windows_.push_back(std::make_shared<const std::vector<int>>(window.copy()));
  }
  control.spend(work);
  return earlier;
}

void Ledger::cedeWithout(int member, Control& control) {
  require(member >= 0 && member < size(), "an index is out of range");
  claimWindow(complement(size(), {member}), control);
  const std::lock_guard lock(mutex_);
  required_.insert({member});
}

void Ledger::offerFinalPlan(std::shared_ptr<ListingPlan> plan) {
  const std::lock_guard lock(mutex_);
  if (plan || !finalPlan_) finalPlan_ = std::move(plan);
}

std::optional<std::shared_ptr<ListingPlan>> Ledger::finalPlan() {
  const std::lock_guard lock(mutex_);
  return finalPlan_;
}

/// A copy, because blocking runs the heartbeat, which must not find the lock held.
Rows Ledger::copyFrom(const SetTable& table, int first, int last) {
  const std::lock_guard lock(mutex_);
  Rows copy;
  last = std::min(last, table.sets().size());
  for (int row = std::max(first, 0); row < last; row++) copy.add(table.sets()[row]);
  return copy;
}

int Ledger::blockMuses(SubsetMap& map, int first, int last) {
  const Rows news = copyFrom(muses_, first, last);
  for (int row = 0; row < news.size(); row++) map.blockConflict(news[row]);
  return first + news.size();
}

int Ledger::blockMcses(SubsetMap& map, int first) {
  const Rows news = copyFrom(mcses_, first);
  for (int row = 0; row < news.size(); row++) map.blockCorrection(news[row]);
  return first + news.size();
}

int Ledger::blockCeded(SubsetMap& map, int first) {
  const Rows news = copyFrom(required_, first);
  for (const int member : news.values()) map.blockWithout(member);
  return first + news.size();
}

}  // namespace muskit
