#include "cnf/walker.h"

#include <climits>

namespace muskit {
namespace {

/// What a flip costs for each clause it breaks. Breaking an unknown one may be the way to a find.
constexpr int kCriticalCost = 8;
constexpr int kUnknownCost = 4;
/// Noise is added to each cost: much for the first flip, so that walks set off in all directions.
constexpr uint64_t kNoise = 12;
constexpr uint64_t kFirstNoise = 100;
/// Walks that get this far from one false clause hardly ever return.
constexpr size_t kMostFalse = 12;
constexpr size_t kMostFlips = 60;
/// The search may go on for this share of a SAT call without finding anything.
constexpr uint64_t kWalksPerCall = 2;

}  // namespace

Walker::Walker(const Cnf& cnf, Control& control, WitnessCheck* check)
    : cnf_(cnf),
      control_(control),
      check_(check),
      occurrences_(cnf.occurrences(control)),
      model_(cnf.variableCount()),
      trueCounts_(cnf.clauseCount()),
      places_(cnf.clauseCount(), -1),
      isFlipped_(cnf.variableCount()) {
  for (int variable = 0; variable < cnf.variableCount(); variable++) {
    control.spend(1);
    for (const int clause : occurrences_[negative(variable)]) trueCounts_[clause]++;
  }
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    if (trueCounts_[clause] == 0) setFalse(clause, true);
  }
}

Status Walker::statusOf(int clause) const {
  const int owner = cnf_.ownerOf(clause);
  return owner == kHard ? Status::Critical : (*statuses_)[owner];
}

void Walker::setFalse(int clause, bool isFalse) {
  int& place = places_[clause];
  if (isFalse) {
    place = sizeOf(false_);
    false_.push_back(clause);
  } else if (place >= 0) {
    false_[place] = false_.back();
    places_[false_.back()] = place;
    false_.pop_back();
    place = -1;
  }
}

void Walker::flip(int variable) {
  const Lit made = positive(variable) + model_[variable];
  model_[variable] ^= 1;
  control_.spend(1 + (occurrences_[made].size() + occurrences_[negate(made)].size()) / 16);
  for (const int clause : occurrences_[made]) {
    if (trueCounts_[clause]++ == 0) setFalse(clause, false);
  }
  for (const int clause : occurrences_[negate(made)]) {
    if (--trueCounts_[clause] == 0 && statusOf(clause) != Status::Dropped) setFalse(clause, true);
  }
}

void Walker::moveTo(const Assignment& model) {
  for (int variable = 0; variable < sizeOf(model); variable++) {
    if (model_[variable] != model[variable]) flip(variable);
  }
  for (const int clause : std::vector<int>(false_)) {
    if (statusOf(clause) == Status::Dropped) setFalse(clause, false);
  }
}

/// An unknown clause is the one to leave false, so it is repaired last.
int Walker::pickClause() {
  const size_t start = random_.below(sizeOf(false_));
  for (size_t i = 0; i < false_.size(); i++) {
    const int clause = false_[(start + i) % false_.size()];
    if (statusOf(clause) == Status::Critical) return clause;
  }
  return false_[start];
}

/// The flip that breaks the least, give or take some noise; -1 if all have been made.
int Walker::pickVariable(int clause) {
  int best = -1;
  int leastCost = INT_MAX;
  for (const Lit literal : cnf_.clause(clause)) {
    if (isFlipped_[variableOf(literal)] != 0) continue;
    int cost = random_.below(excursion_.empty() ? kFirstNoise : kNoise);
    const Span<int> threatened = occurrences_[negate(literal)];
    control_.spend(1 + threatened.size() / 16);
    for (const int other : threatened) {
      if (trueCounts_[other] != 1) continue;
      const Status status = statusOf(other);
      cost += status == Status::Critical  ? kCriticalCost
              : status == Status::Unknown ? kUnknownCost
                                          : 0;
      if (cost >= leastCost) break;
    }
    if (cost >= leastCost) continue;
    leastCost = cost;
    best = variableOf(literal);
  }
  return best;
}

std::vector<int> Walker::walk(const Assignment& model, std::vector<Status>& statuses,
                              uint64_t callWork) {
  const uint64_t patience = callWork / kWalksPerCall;
  statuses_ = &statuses;
  moveTo(model);
  std::vector<int> found;
  if (false_.size() != 1) return found;
  const auto endExcursion = [this] {
    for (const int variable : excursion_) isFlipped_[variable] = 0;
    excursion_.clear();
  };
  for (uint64_t deadline = control_.work() + patience; control_.work() < deadline;) {
    const int variable = pickVariable(pickClause());
    control_.spend(1);
    if (variable >= 0) {
      flip(variable);
      isFlipped_[variable] = 1;
      excursion_.push_back(variable);
    }
    if (false_.empty()) break;
    if (variable >= 0 && false_.size() == 1) {
      if (statusOf(false_[0]) == Status::Unknown) {
        found.push_back(cnf_.ownerOf(false_[0]));
        if (check_ != nullptr) check_->confirm(found.back(), model_);
        statuses[found.back()] = Status::Critical;
        deadline = control_.work() + patience;
      }
      endExcursion();
    } else if (variable < 0 || false_.size() > kMostFalse || excursion_.size() > kMostFlips) {
      for (const int flipped : excursion_) flip(flipped);
      endExcursion();
    }
  }
  endExcursion();
  return found;
}

}  // namespace muskit
