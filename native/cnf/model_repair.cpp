#include "cnf/model_repair.h"

namespace muskit {

ModelRepair::ModelRepair(const Cnf& cnf, Control& control)
    : cnf_(cnf),
      occurrences_(cnf.occurrences(control)),
      control_(control),
      isSet_(2 * static_cast<size_t>(cnf.variableCount())) {
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    if (cnf.clause(clause).size() == 1) assume(cnf.clause(clause)[0], nullptr);
  }
  units_ = trail_.size();
}

bool ModelRepair::repair(Assignment& model, Span<Lit> literals) {
  for (const bool looksAhead : {false, true}) {
    looksAhead_ = looksAhead;
    if (attempt(model, literals)) return true;
  }
  return false;
}

bool ModelRepair::attempt(Assignment& model, Span<Lit> literals) {
  undoTo(units_);
  broken_.clear();
  visits_ = 0;
  for (const Lit literal : literals) {
    if (!assume(literal, &model)) return false;
  }
  // Mending a clause can add to the list.
  for (size_t next = 0; next < broken_.size();) {
    if (!mend(broken_[next++], model)) return false;
  }
  for (size_t place = units_; place < trail_.size(); place++) {
    model[variableOf(trail_[place])] = static_cast<uint8_t>(!isNegative(trail_[place]));
  }
  return true;
}

/// Sets the literal and all that it implies. False on a conflict.
bool ModelRepair::assume(Lit literal, const Assignment* model) {
  if (!isFree(literal)) return isSet_[literal] != 0;
  const auto set = [&](Lit implied) {
    trail_.push_back(implied);
    isSet_[implied] = 1;
  };
  size_t head = trail_.size();
  set(literal);
  while (head < trail_.size()) {
    const Lit next = trail_[head++];
    if (!looksAhead_ && holds(*model, next)) continue;
    const Span<int> clauses = occurrences_[negate(next)];
    control_.spend(clauses.size());
    for (const int clause : clauses) {
      int free = 0;
      Lit last = kNoLit;
      bool holdsInModel = model == nullptr;
      bool isTrue = false;
      for (const Lit other : cnf_.clause(clause)) {
        visits_++;
        isTrue = isSet_[other] != 0;
        if (isTrue || (free > 1 && holdsInModel)) break;
        if (!isFree(other)) continue;
        free++;
        last = other;
        holdsInModel = holdsInModel || holds(*model, other);
      }
      if (isTrue) continue;
      if (free == 0) return false;
      if (free == 1) set(last);
      if (free > 1 && !holdsInModel) broken_.push_back(clause);
    }
  }
  return true;
}

/// Makes the clause true by one of its literals, first the one that can break the fewest others.
bool ModelRepair::mend(int clause, const Assignment& model) {
  // Past this much work, a solver would have been faster.
  while (visits_ < kLeastVisits + 2 * static_cast<int64_t>(cnf_.clauseCount())) {
    Lit best = kNoLit;
    const auto riskOf = [&](Lit literal) { return occurrences_[negate(literal)].size(); };
    for (const Lit literal : cnf_.clause(clause)) {
      visits_++;
      if (isSet_[literal] != 0) return true;
      if (isFree(literal) && (best == kNoLit || riskOf(literal) < riskOf(best))) best = literal;
    }
    if (best == kNoLit) return false;
    const size_t trailSize = trail_.size();
    const size_t brokenSize = broken_.size();
    if (assume(best, &model)) return true;
    undoTo(trailSize);
    broken_.resize(brokenSize);
    if (!assume(negate(best), &model)) return false;
  }
  return false;
}

void ModelRepair::undoTo(size_t trailSize) {
  for (; trail_.size() > trailSize; trail_.pop_back()) isSet_[trail_.back()] = 0;
}

}  // namespace muskit
