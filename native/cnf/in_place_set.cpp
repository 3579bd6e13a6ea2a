#include "cnf/in_place_set.h"

#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// The ring holds at most this many models, and this many flags: 8 MB.
constexpr int kMostModels = 20'000;
constexpr int kMostFlags = 1 << 26;

}  // namespace

InPlaceSet::InPlaceSet(const Cnf& cnf, SubsetSolver& solver, Control& control)
    : cnf_(cnf),
      solver_(solver),
      control_(control),
      rotator_(cnf, control),
      statuses_(cnf.size(), Status::Dropped),
      slots_(cnf.size(), {kNoSlot, kNoSlot, kNoSlot, kNoSlot}) {
  require(solver.size() == cnf.size(), "the solver holds another formula");
}

void InPlaceSet::reset(Span<int> core, Span<int> criticals) {
  std::fill(statuses_.begin(), statuses_.end(), Status::Dropped);
  criticals_ = criticals.copy();
  unknown_ = difference(core, criticals);
  for (const int member : criticals_) statuses_[member] = Status::Critical;
  for (const int member : unknown_) statuses_[member] = Status::Unknown;
}

std::vector<int> InPlaceSet::members() const {
  std::vector<int> sorted = criticals_;
  sorted.insert(sorted.end(), unknown_.begin(), unknown_.end());
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

int InPlaceSet::nextUnknown() {
  while (!unknown_.empty()) {
    const int member = unknown_.back();
    const auto shows = [&](int slot) { return isWitness(slot, member); };
    if (std::none_of(slots_[member].begin(), slots_[member].end(), shows) && !shows(latest_)) {
      return member;
    }
    markCritical(member);
  }
  return -1;
}

/// Whether the model satisfies every other member.
bool InPlaceSet::isWitness(int slot, int member) {
  if (slot == kNoSlot) return false;
  control_.spend(1 + (criticals_.size() + unknown_.size()) / 32);
  const auto isFalse = [&](int other) { return other != member && falsified_[slot][other]; };
  return std::none_of(unknown_.begin(), unknown_.end(), isFalse) &&
         std::none_of(criticals_.begin(), criticals_.end(), isFalse);
}

bool InPlaceSet::isSatisfiableWithout(int member) {
  require(!unknown_.empty() && member == unknown_.back(), "not the next member");
  std::vector<int> others = criticals_;
  others.insert(others.end(), unknown_.begin(), unknown_.end() - 1);
  if (solver_.isSatisfiableAlone(others)) return true;
  const std::vector<int>& core = solver_.core();
  for (const int other : unknown_) {
    if (!std::binary_search(core.begin(), core.end(), other)) statuses_[other] = Status::Dropped;
  }
  removeDecided();
  return false;
}

void InPlaceSet::keepAndRotate(int member) {
  require(!unknown_.empty() && member == unknown_.back(), "not the next member");
  store(member);
  markCritical(member);
  if (unknown_.empty()) return;
  model_ = solver_.model();
  const std::vector<int> found = rotator_.rotate(member, model_, statuses_, Rotation::Eager);
  criticals_.insert(criticals_.end(), found.begin(), found.end());
  removeDecided();
}

void InPlaceSet::removeDecided() {
  const auto isDecided = [this](int member) { return statuses_[member] != Status::Unknown; };
  unknown_.erase(std::remove_if(unknown_.begin(), unknown_.end(), isDecided), unknown_.end());
}

void InPlaceSet::markCritical(int member) {
  statuses_[member] = Status::Critical;
  criticals_.push_back(member);
  unknown_.pop_back();
}

void InPlaceSet::store(int member) {
  latest_ = (latest_ + 1) % std::clamp(kMostFlags / size(), 1, kMostModels);
  if (latest_ == sizeOf(falsified_)) falsified_.emplace_back();
  falsified_[latest_].assign(size(), false);
  for (const int group : solver_.correction()) falsified_[latest_][group] = true;
  Slots& slots = slots_[member];
  std::copy_backward(slots.begin(), slots.end() - 1, slots.end());
  slots[0] = latest_;
}

}  // namespace muskit
