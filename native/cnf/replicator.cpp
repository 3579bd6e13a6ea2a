#include "cnf/replicator.h"

#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// Clause visits for one member, for each member of the MUS: about the cost of one shrink.
constexpr size_t kVisitsPerMember = 100;
constexpr size_t kLeastVisits = 5000;

}  // namespace

Replicator::Replicator(const Cnf& cnf, Control& control)
    : cnf_(cnf),
      control_(control),
      occurrences_(cnf.occurrences(control)),
      isMember_(cnf.size()),
      isTrue_(2 * static_cast<size_t>(cnf.variableCount())),
      reasons_(cnf.variableCount()),
      isTraced_(cnf.variableCount()) {
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    if (cnf.clause(clause).size() == 1) units_.push_back(clause);
  }
}

void Replicator::setMus(Span<int> mus) {
  control_.spend((mus.size() + units_.size()) / 8);
  for (const int member : mus_) isMember_[member] = 0;
  mus_ = mus.copy();
  for (const int member : mus_) isMember_[member] = 1;
  freeUnits_.clear();
  std::copy_if(units_.begin(), units_.end(), std::back_inserter(freeUnits_),
               [this](int clause) { return isFree(clause); });
}

const Rows& Replicator::patchesFor(int member, int most) {
  require(member >= 0 && member < size() && isMember_[member] != 0, "not a member");
  for (const Lit literal : trail_) isTrue_[literal] = 0;
  trail_.clear();
  waiting_.clear();
  patches_.clear();
  hasBorrowed_ = false;
  replaced_ = member;
  if (const auto [first, last] = cnf_.clausesOf(member); last - first == 1) {
    for (const Lit literal : cnf_.clause(first)) assign(negate(literal), kImplied);
  }
  for (const int clause : freeUnits_) visit(clause, false);

  const size_t limit = kLeastVisits + kVisitsPerMember * mus_.size();
  size_t propagated = 0;
  size_t borrowed = 0;
  size_t unitsTried = 0;
  for (size_t visits = 0; visits < limit && patches_.size() < most; visits++) {
    if (propagated < trail_.size()) {
      const Span<int> clauses = occurrences_[negate(trail_[propagated++])];
      control_.spend(1 + clauses.size() / 2);
      visits += clauses.size();
      for (const int clause : clauses) {
        if (patches_.size() < most) visit(clause, false);
      }
    } else if (borrowed < waiting_.size()) {
      visit(waiting_[borrowed++], true);
    } else if (unitsTried < units_.size()) {
      visit(units_[unitsTried++], true);
    } else {
      break;
    }
  }
  return patches_;
}

void Replicator::assign(Lit literal, int reason) {
  isTrue_[literal] = 1;
  reasons_[variableOf(literal)] = hasBorrowed_ ? reason : kImplied;
  trail_.push_back(literal);
}

void Replicator::visit(int clause, bool mayBorrow) {
  if (cnf_.ownerOf(clause) == replaced_) return;
  Lit open = kNoLit;
  for (const Lit literal : cnf_.clause(clause)) {
    if (isTrue_[negate(literal)] != 0) continue;
    if (isTrue_[literal] != 0 || open != kNoLit) return;
    open = literal;
  }
  if (open == kNoLit) {
    if (!mayBorrow) addPatch(clause);
  } else if (mayBorrow || isFree(clause)) {
    hasBorrowed_ = hasBorrowed_ || mayBorrow;
    assign(open, clause);
  } else {
    waiting_.push_back(clause);
  }
}

void Replicator::addPatch(int conflict) {
  std::vector<int> used{conflict};
  std::vector<int> traced;
  std::vector<int> patch;
  for (size_t next = 0; next < used.size(); next++) {
    if (!isFree(used[next])) patch.push_back(cnf_.ownerOf(used[next]));
    for (const Lit literal : cnf_.clause(used[next])) {
      const int variable = variableOf(literal);
      if (reasons_[variable] == kImplied || std::exchange(isTraced_[variable], 1) != 0) continue;
      traced.push_back(variable);
      used.push_back(reasons_[variable]);
    }
  }
  for (const int variable : traced) isTraced_[variable] = 0;
  std::sort(patch.begin(), patch.end());
  patch.erase(std::unique(patch.begin(), patch.end()), patch.end());
  for (int row = 0; row < patches_.size(); row++) {
    if (isSubset(patches_[row], patch)) return;
  }
  patches_.add(patch);
}

}  // namespace muskit
