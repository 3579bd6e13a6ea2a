#include "cnf/rotation.h"

namespace muskit {
namespace {

/// With more of a group's clauses false, single flips will not lead to another group.
constexpr size_t kMostFalsified = 32;
/// Only long clauses add to a flip's work: one unit for this many literals.
constexpr size_t kLiteralsPerWork = 64;

}  // namespace

Rotator::Rotator(const Cnf& cnf, Control& control, WitnessCheck* check)
    : cnf_(cnf),
      control_(control),
      check_(check),
      occurrences_(cnf.occurrences(control)),
      visits_(cnf.clauseCount()) {}

std::vector<int> Rotator::rotate(int group, Assignment& model, std::vector<Status>& statuses,
                                 Rotation kind) {
  std::vector<int> found;
  if (kind == Rotation::None) return found;
  falsified_.clear();
  const auto [first, last] = cnf_.clausesOf(group);
  for (int clause = first; clause < last; clause++) {
    if (!cnf_.isSatisfied(cnf_.clause(clause), model)) falsified_.push_back(clause);
  }
  if (falsified_.empty() || falsified_.size() > kMostFalsified) return found;
  visits_[falsified_[0]] = ++rotations_;
  path_.assign(1, {-1, 0, 0});

  while (!path_.empty()) {
    Step& step = path_.back();
    const Span<Lit> clause = cnf_.clause(falsified_[step.first]);
    if (step.next == clause.size()) {
      if (step.variable >= 0) model[step.variable] ^= 1;
      falsified_.resize(step.first);
      path_.pop_back();
      continue;
    }
    const Lit literal = clause[step.next++];
    const int variable = variableOf(literal);
    if (variable == step.variable) continue;

    const size_t start = falsified_.size();
    model[variable] ^= 1;
    if (leavesOneGroup(literal, step.first, model, statuses)) {
      const int next = cnf_.ownerOf(falsified_[start]);
      const bool isNew = statuses[next] == Status::Unknown;
      const bool mayPass = kind == Rotation::Eager || next == cnf_.ownerOf(falsified_[step.first]);
      if ((isNew || mayPass) &&
          std::exchange(visits_[falsified_[start]], rotations_) != rotations_) {
        if (isNew) found.push_back(next);
        if (isNew && check_ != nullptr) check_->confirm(next, model);
        statuses[next] = Status::Critical;
        path_.push_back({variable, start, 0});
        continue;
      }
    }
    model[variable] ^= 1;
    falsified_.resize(start);
  }
  return found;
}

/// Appends the clauses that are false after a flip; true if they all belong to one group.
/// Those that were false before it start at `first`.
bool Rotator::leavesOneGroup(Lit flipped, size_t first, const Assignment& model,
                             const std::vector<Status>& statuses) {
  int broken = kHard;
  const size_t last = falsified_.size();
  control_.spend(last - first + occurrences_[negate(flipped)].size() / 4 +
                 std::exchange(longClauseWork_, 0));
  const auto isSatisfied = [&](int clause) {
    const Span<Lit> literals = cnf_.clause(clause);
    longClauseWork_ += literals.size() / kLiteralsPerWork;
    return cnf_.isSatisfied(literals, model);
  };
  for (size_t i = first + 1; i < last; i++) {
    const int clause = falsified_[i];
    if (isSatisfied(clause)) continue;
    broken = cnf_.ownerOf(clause);
    falsified_.push_back(clause);
  }
  for (const int clause : occurrences_[negate(flipped)]) {
    const int owner = cnf_.ownerOf(clause);
    if (owner != kHard && statuses[owner] == Status::Dropped) continue;
    if (isSatisfied(clause)) continue;
    if (owner == kHard || (broken != kHard && owner != broken)) return false;
    broken = owner;
    falsified_.push_back(clause);
  }
  return broken != kHard && falsified_.size() - last <= kMostFalsified;
}

}  // namespace muskit
