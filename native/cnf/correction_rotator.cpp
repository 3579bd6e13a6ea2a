#include "cnf/correction_rotator.h"

namespace muskit {
namespace {

/// About a millisecond.
constexpr uint64_t kRotationWork = 30'000;
/// Longer repairs seldom end, and are a solver's job.
constexpr size_t kLongestMove = 12;
/// Keeps the path small. An MCS at this depth is reported, but not rotated.
constexpr size_t kLongestPath = 100'000;

}  // namespace

CorrectionRotator::CorrectionRotator(const Cnf& cnf, const std::vector<uint8_t>& isKept,
                                     Assignment& model, CorePool& pool, Random& random,
                                     Control& control)
    : cnf_(cnf),
      isKept_(isKept),
      model_(model),
      pool_(pool),
      random_(random),
      control_(control),
      occurrences_(cnf.occurrences(control)) {}

void CorrectionRotator::start() {
  path_.clear();
  flips_.clear();
  toggled_.clear();
  if (!pool_.correction().empty()) push(0, 0);
}

void CorrectionRotator::push(size_t firstFlip, size_t firstToggle) {
  path_.push_back({firstFlip, firstToggle, random_.below(sizeOf(pool_.correction())), 0, 0});
}

const Rows& CorrectionRotator::next(SetArchive& found) {
  news_.clear();
  const uint64_t deadline = control_.work() + kRotationWork;
  while (!isDone() && control_.work() < deadline) tryNextMove(found);
  return news_;
}

void CorrectionRotator::tryNextMove(SetArchive& found) {
  Step& step = path_.back();
  const std::vector<int>& correction = pool_.correction();
  if (step.member == sizeOf(correction)) {
    undo(step.firstFlip, step.firstToggle);
    path_.pop_back();
    return;
  }
  const int group = correction[(step.offset + step.member) % correction.size()];
  const auto [first, last] = cnf_.clausesOf(group);
  control_.spend(1 + (last - first) / 2);
  urgent_.clear();
  for (int clause = first; clause < last; clause++) {
    if (isFalse(clause)) urgent_.push_back(clause);
  }
  const Span<Lit> literals = cnf_.clause(urgent_.back());
  if (step.literal == sizeOf(literals) || urgent_.size() > kLongestMove) {
    step.member++;
    step.literal = 0;
    return;
  }

  const size_t firstFlip = flips_.size();
  const size_t firstToggle = toggled_.size();
  if (satisfy(group, literals[step.literal++]) && updateCorrection(firstFlip) &&
      pool_.isMinimal()) {
    control_.spend(correction.size() / 2);
    if (found.insert(correction)) {
      news_.add(correction);
      if (path_.size() < kLongestPath) return push(firstFlip, firstToggle);
    }
  }
  undo(firstFlip, firstToggle);
}

/// Flips variables, each at most once, until the group and all that must hold do so.
bool CorrectionRotator::satisfy(int group, Lit first) {
  const size_t firstFlip = flips_.size();
  broken_.clear();
  flip(first, group);
  while (!urgent_.empty()) {
    const int clause = urgent_.back();
    urgent_.pop_back();
    if (!isFalse(clause)) continue;
    const Span<Lit> literals = cnf_.clause(clause);
    if (literals.empty() || flips_.size() - firstFlip == kLongestMove) return false;
    const Span<Lit> flipped = Span<Lit>(flips_).slice(firstFlip, flips_.size());
    const int offset = random_.below(sizeOf(literals));
    Lit chosen = kNoLit;
    for (size_t i = 0; i < literals.size() && chosen == kNoLit; i++) {
      const Lit literal = literals[(offset + i) % literals.size()];
      if (std::count(flipped.begin(), flipped.end(), negate(literal)) == 0) chosen = literal;
    }
    if (chosen == kNoLit) return false;
    flip(chosen, group);
  }
  return true;
}

void CorrectionRotator::flip(Lit literal, int group) {
  control_.spend(1 + occurrences_[negate(literal)].size() / 2);
  model_[variableOf(literal)] ^= 1;
  flips_.push_back(literal);
  for (const int clause : occurrences_[negate(literal)]) {
    if (!isFalse(clause)) continue;
    const int owner = cnf_.ownerOf(clause);
    // A group that is in no core could not be shown to be needed.
    const bool mustHold =
        owner == kHard || owner == group || isKept_[owner] != 0 || pool_.coresWith(owner) == 0;
    (mustHold ? urgent_ : broken_).push_back(clause);
  }
}

bool CorrectionRotator::holdsNow(int group) {
  const auto [first, last] = cnf_.clausesOf(group);
  control_.spend(1 + (last - first) / 2);
  return cnf_.isSatisfied(group, model_);
}

/// Makes the correction set what the model now falsifies. False if that is not worth the work.
bool CorrectionRotator::updateCorrection(size_t firstFlip) {
  const auto isSettled = [this](int clause) {
    return pool_.has(cnf_.ownerOf(clause)) || !isFalse(clause);
  };
  broken_.erase(std::remove_if(broken_.begin(), broken_.end(), isSettled), broken_.end());
  if (broken_.size() > kLongestMove) return false;
  for (const Lit literal : Span<Lit>(flips_).slice(firstFlip, flips_.size())) {
    control_.spend(occurrences_[literal].size() / 4);
    for (const int clause : occurrences_[literal]) {
      const int owner = cnf_.ownerOf(clause);
      if (owner != kHard && pool_.has(owner) && holdsNow(owner)) toggle(owner);
    }
  }
  for (const int clause : broken_) {
    if (!pool_.has(cnf_.ownerOf(clause))) toggle(cnf_.ownerOf(clause));
  }
  return true;
}

void CorrectionRotator::toggle(int group) {
  toggled_.push_back(group);
  pool_.toggle(group);
}

void CorrectionRotator::undo(size_t firstFlip, size_t firstToggle) {
  for (; flips_.size() > firstFlip; flips_.pop_back()) model_[variableOf(flips_.back())] ^= 1;
  for (; toggled_.size() > firstToggle; toggled_.pop_back()) pool_.toggle(toggled_.back());
}

}  // namespace muskit
