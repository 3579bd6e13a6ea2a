#include "sets/core_pool.h"

namespace muskit {

CorePool::Entry& CorePool::ensureEntry(int member) {
  if (places_[member] == kUnused) {
    places_[member] = sizeOf(entries_);
    entries_.emplace_back();
  }
  return entries_[places_[member]];
}

void CorePool::add(int member) {
  Entry& entry = ensureEntry(member);
  control_.spend(1 + entry.cores.size() / 4);
  entry.isIn = true;
  correction_.insert(std::lower_bound(correction_.begin(), correction_.end(), member), member);
  for (const int core : entry.cores) countHit(core, member, 1);
}

void CorePool::remove(int member) {
  Entry& entry = ensureEntry(member);
  control_.spend(1 + entry.cores.size() / 4);
  entry.isIn = false;
  correction_.erase(std::lower_bound(correction_.begin(), correction_.end(), member));
  for (const int core : entry.cores) countHit(core, member, -1);
}

void CorePool::countHit(int core, int member, int change) {
  noteHits(core, -1);
  hits_[core].count += change;
  hits_[core].members ^= member;
  noteHits(core, 1);
}

/// Enters what follows from a core's hits, or with a change of -1 takes it back.
void CorePool::noteHits(int core, int change) {
  Hits& hits = hits_[core];
  if (hits.count == 1) {
    int& own = entries_[places_[hits.members]].ownCores;
    needed_ -= own > 0 ? 1 : 0;
    own += change;
    needed_ += own > 0 ? 1 : 0;
  } else if (hits.count == 0 && !std::exchange(hits.isListedAsMissed, true)) {
    missed_.push_back(core);
  }
}

void CorePool::addCore(Span<int> core) {
  control_.spend(core.size());
  const int index = cores_.size();
  cores_.add(core);
  Hits& hits = hits_.emplace_back();
  for (const int member : core) {
    Entry& entry = ensureEntry(member);
    entry.cores.push_back(index);
    if (!entry.isIn) continue;
    hits.count++;
    hits.members ^= member;
  }
  noteHits(index, 1);
}

int CorePool::missedCore() {
  for (; !missed_.empty(); missed_.pop_back()) {
    if (hits_[missed_.back()].count == 0) return missed_.back();
    hits_[missed_.back()].isListedAsMissed = false;
  }
  return kNoCore;
}

void CorePool::forgetSpareCores() {
  Rows kept;
  for (const int member : correction_) {
    const std::vector<int>& cores = entryOf(member).cores;
    const auto own =
        std::find_if(cores.begin(), cores.end(), [&](int core) { return hits_[core].count == 1; });
    if (own != cores.end()) kept.add(cores_[*own]);
  }
  for (Entry& entry : entries_) entry = {{}, 0, entry.isIn};
  needed_ = 0;
  cores_.clear();
  hits_.clear();
  missed_.clear();
  for (int row = 0; row < kept.size(); row++) addCore(kept[row]);
}

}  // namespace muskit
