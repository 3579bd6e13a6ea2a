#include "cnf/unit_refutations.h"

namespace muskit {
namespace {

/// About a millisecond.
constexpr uint64_t kPortionWork = 30'000;
/// A search from one conflict may go on without a find for this much work, and for the second
/// amount more for each step of its cheapest refutation, of which it counts up to the third.
constexpr uint64_t kLeastSearch = 300;
constexpr uint64_t kSearchPerStep = 30;
constexpr int64_t kMostSteps = 3000;
/// A conflict is given up after this many passes in a row that had to leave it without a find.
constexpr int kMostFailures = 3;
/// The bound rises by at least one part in this many, since each pass retraces the one before.
constexpr int64_t kBoundGrowth = 8;
/// What a look-up in the ledger costs beside the set's members.
constexpr uint64_t kClaimWork = 8;

}  // namespace

UnitRefutations::UnitRefutations(const Cnf& cnf, Control& control)
    : cnf_(cnf),
      control_(control),
      rules_(cnf, control),
      wanted_(2 * static_cast<size_t>(cnf.variableCount())),
      reasons_(wanted_.size(), kNone) {
  require(cnf.clausesOf(kHard).last == 0, "the formula has hard clauses");
  for (const int clause : rules_.conflicts()) roots_.push_back({clause, 0});
  if (!isDone()) startPass();
}

const Rows& UnitRefutations::next(Ledger& ledger) {
  require(ledger.size() == cnf_.size(), "the ledger belongs to another formula");
  news_.clear();
  // Nothing may stop the loop, because what it has claimed must be reported.
  const uint64_t before = work_;
  control_.spend(kPortionWork);
  while (!isDone() && work_ < before + kPortionWork) step(ledger);
  return news_;
}

void UnitRefutations::startPass() {
  floor_ = bound_;
  bound_ = std::max(
      {nextCost_, bound_ + bound_ / kBoundGrowth + 1, rules_.costOfConflict(roots_[0].clause)});
  nextCost_ = INT64_MAX;
  current_ = kept_ = 0;
}

void UnitRefutations::step(Ledger& ledger) {
  work_++;
  if (!choices_.empty()) {
    if (chooseNextReason(choices_.back())) {
      descend(ledger);
    } else {
      choices_.pop_back();
    }
  } else {
    startRoot();
    descend(ledger);
  }
  if (choices_.empty() || work_ > deadline_) leaveRoot();
}

void UnitRefutations::startRoot() {
  const int clause = roots_[current_].clause;
  cost_ = rules_.costOfConflict(clause);
  deadline_ = work_ + kLeastSearch + kSearchPerStep * std::min(cost_, kMostSteps);
  hasFound_ = wasCut_ = false;
  agenda_ = kNone;
  addGoals(clause, kNone);
}

void UnitRefutations::leaveRoot() {
  const bool isLeftEarly = !choices_.empty();
  for (const Choice& choice : choices_) reasons_[goals_[choice.goal].literal] = kNone;
  choices_.clear();
  dropGoalsFrom(0);
  Root root = roots_[current_++];
  root.failures = hasFound_ ? 0 : root.failures + (isLeftEarly ? 1 : 0);
  if ((wasCut_ || isLeftEarly) && root.failures < kMostFailures) roots_[kept_++] = root;
  if (isLeftEarly) nextCost_ = 0;

  if (current_ < roots_.size()) {
    const int64_t cost = rules_.costOfConflict(roots_[current_].clause);
    if (cost <= bound_) return;
    nextCost_ = std::min(nextCost_, cost);
  }
  work_ += roots_.size() / kClaimWork;
  roots_.erase(roots_.begin() + static_cast<ptrdiff_t>(kept_),
               roots_.begin() + static_cast<ptrdiff_t>(current_));
  if (!isDone()) startPass();
}

/// Takes back the choice's reason, and gives it the next one that fits.
bool UnitRefutations::chooseNextReason(Choice& choice) {
  const Goal goal = goals_[choice.goal];
  const Span<int> reasons = rules_.reasonsOf(goal.literal);
  while (true) {
    reasons_[goal.literal] = kNone;
    dropGoalsFrom(choice.goalCount);
    if (choice.place == sizeOf(reasons)) return false;
    const int clause = reasons[choice.place++];
    cost_ = choice.cost + rules_.detour(clause, goal.literal);
    if (cost_ > bound_) {
      wasCut_ = true;
      nextCost_ = std::min(nextCost_, cost_);
      return false;
    }
    reasons_[goal.literal] = clause;
    agenda_ = goal.next;
    if (addGoals(clause, choice.goal)) return true;
  }
}

/// Puts what the clause needs at the front of the agenda. False for a clash or a cycle.
bool UnitRefutations::addGoals(int clause, int parent) {
  for (const Lit literal : cnf_.clause(clause)) {
    work_++;
    if (parent != kNone && literal == goals_[parent].literal) continue;
    const Lit needed = negate(literal);
    const bool hasReason = reasons_[needed] != kNone;
    if (wanted_[literal] > 0 || (hasReason && isAbove(needed, parent))) return false;
    if (hasReason) continue;
    wanted_[needed]++;
    goals_.push_back({needed, parent, agenda_});
    agenda_ = sizeOf(goals_) - 1;
  }
  return true;
}

/// Goals are met depth first, so only one above this goal can have a reason and be unfinished.
bool UnitRefutations::isAbove(Lit literal, int goal) {
  for (; goal != kNone; goal = goals_[goal].parent, work_++) {
    if (goals_[goal].literal == literal) return true;
  }
  return false;
}

void UnitRefutations::dropGoalsFrom(int count) {
  for (; sizeOf(goals_) > count; goals_.pop_back()) wanted_[goals_.back().literal]--;
}

/// Opens a choice for the next goal that has no reason. If there is none, the MUS is whole.
void UnitRefutations::descend(Ledger& ledger) {
  for (; agenda_ != kNone; agenda_ = goals_[agenda_].next, work_++) {
    if (reasons_[goals_[agenda_].literal] != kNone) continue;
    choices_.push_back({agenda_, 0, sizeOf(goals_), cost_});
    return;
  }
  // What an earlier pass has listed counts as progress too, or none would get beyond it.
  if (cost_ > floor_) {
    const int before = news_.size();
    claim(ledger);
    if (news_.size() == before) return;
    hasFound_ = true;
  }
  deadline_ = std::max(deadline_, work_ + kLeastSearch + kSearchPerStep * choices_.size());
}

void UnitRefutations::claim(Ledger& ledger) {
  mus_.assign(1, cnf_.ownerOf(roots_[current_].clause));
  for (const Choice& choice : choices_) {
    mus_.push_back(cnf_.ownerOf(reasons_[goals_[choice.goal].literal]));
  }
  std::sort(mus_.begin(), mus_.end());
  work_ += kClaimWork + mus_.size();
  if (ledger.claimMus(mus_)) news_.add(mus_);
}

}  // namespace muskit
