#include "sat/minisat_solver.h"

#include <algorithm>
#include <climits>

namespace muskit {

void MinisatSolver::setPhase(Lit literal) {
  user_pol[variableOf(literal)] = Minisat::lbool(!isNegative(literal));
}

void MinisatSolver::retreat(int target) {
  if (target >= decisionLevel()) return;
  backtrack(target);
  if (target < assumptionLevels()) {
    levelEnds_.resize(target);
    assumed_.resize(target == 0 ? 0 : levelEnds_.back());
    oneOfCursor_ = 0;
  }
  if (target <= assumptionLevels()) {
    isOneOfDone_ = false;
    oneOfLevels_ = 0;
    preferredAt_.clear();
    preferredCursor_ = 0;
  } else if (target < givenLevels()) {
    const int kept = target - assumptionLevels() - oneOfLevels_;
    preferredCursor_ = preferredAt_[kept];
    preferredAt_.resize(kept);
  }
}

void MinisatSolver::addClause(Span<Lit> clause) {
  if (!ok) return;
  clause_.assign(clause.begin(), clause.end());
  std::sort(clause_.begin(), clause_.end());
  size_t size = 0;
  Lit previous = kNoLit;
  for (const Lit literal : clause_) {
    const bool isFact = isAssigned(variableOf(literal)) && levelOf(literal) == 0;
    if (literal == negate(previous) || (isFact && isTrue(literal))) return;
    if (literal != previous && !isFact) clause_[size++] = literal;
    previous = literal;
  }
  clause_.resize(size);
  if (size == 0) {
    ok = false;
  } else if (size == 1) {
    retreat(0);
    assign(clause_[0]);
  } else {
    attachUnderTrail();
  }
}

/// Backtracks just far enough that the new clause has two literals to watch.
void MinisatSolver::attachUnderTrail() {
  if (decisionLevel() > 0) {
    const auto rank = [this](Lit literal) { return isFalse(literal) ? levelOf(literal) : INT_MAX; };
    std::partial_sort(clause_.begin(), clause_.begin() + 2, clause_.end(),
                      [&](Lit a, Lit b) { return rank(a) > rank(b); });
    if (isFalse(clause_[1])) retreat(levelOf(clause_[1]) - 1);
  }
  originals_.push_back(allocate(clause_, false));
  attachClause(originals_.back());
}

Answer MinisatSolver::solve(const Query& query) {
  core_.clear();
  if (!ok) return Answer::Unsatisfiable;
  retreat(assumptionLevels());
  oneOfCursor_ = 0;
  isOneOfDone_ = false;
  preferredCursor_ = 0;
  simplifyIfDue();
  return ok ? search(query, keepSharedAssumptions(query.assumptions)) : Answer::Unsatisfiable;
}

bool MinisatSolver::probe(Lit literal, std::vector<Lit>& implied) {
  retreat(0);
  ok = ok && propagateUnits() == kNoClause;
  if (!ok || isFalse(literal)) return false;
  if (isTrue(literal)) return true;
  decide(literal);
  const bool isPossible = propagateUnits() == kNoClause;
  for (int i = trail_lim[0] + 1; i < trail.size(); i++) implied.push_back(toInt(trail[i]));
  retreat(0);
  return isPossible;
}

/// Keeps the levels that hold only assumptions of the new call; returns the shared length.
size_t MinisatSolver::keepSharedAssumptions(Span<Lit> wanted) {
  const size_t shared =
      std::mismatch(assumed_.begin(), assumed_.end(), wanted.begin(), wanted.end()).first -
      assumed_.begin();
  retreat(static_cast<int>(std::upper_bound(levelEnds_.begin(), levelEnds_.end(), shared) -
                           levelEnds_.begin()));
  return shared;
}

Answer MinisatSolver::search(const Query& query, size_t shared) {
  startCall();
  while (true) {
    if (const ClauseRef conflict = propagateUnits(); conflict != kNoClause) {
      if (!resolveConflict(conflict)) return Answer::Unsatisfiable;
      if (isOver(query.conflicts) || control_.work() > query.deadline) return Answer::Unknown;
      if (isRestartDue()) retreat(givenLevels());
      reduceIfDue();
      continue;
    }
    Step step = Step::Nothing;
    if (assumed_.size() < query.assumptions.size()) {
      // What two calls shared, the next may share too: it gets a level of its own.
      const size_t end = assumed_.size() < shared ? shared : query.assumptions.size();
      step = assumeUpTo(query.assumptions, assumed_.size() < query.stable ? query.stable : end);
    } else if (!isOneOfDone_ && !query.oneOf.empty()) {
      step = decideOneOf(query.oneOf);
    }
    if (step == Step::Failed) return Answer::Unsatisfiable;
    if (step == Step::Nothing && !query.decides) return Answer::Unknown;
    if (step == Step::Nothing && !decidePreferred(query.preferred) && !decideFreely()) {
      return Answer::Satisfiable;
    }
  }
}

/// Learns from a conflict; false if it refutes the assumptions.
bool MinisatSolver::resolveConflict(ClauseRef conflict) {
  if (decisionLevel() == 0) return ok = false;
  if (decisionLevel() <= assumptionLevels()) {
    explain(literalsOf(conflict));
    retreat(decisionLevel() - 1);
    return false;
  }
  const int target = analyzeConflict(conflict, givenLevels());
  if (learnt_.size() == 1) {
    retreat(0);
    assign(learnt_[0]);
  } else {
    // Jumping into the assumptions would only propagate them all again.
    retreat(std::max(target, assumptionLevels()));
    assign(learnt_[0], storeLearnt().ref);
  }
  return true;
}

MinisatSolver::Step MinisatSolver::assumeUpTo(Span<Lit> wanted, size_t end) {
  newDecisionLevel();
  levelEnds_.push_back(end);
  for (const Lit literal : wanted.slice(assumed_.size(), end)) {
    assumed_.push_back(literal);
    if (isFalse(literal)) {
      explain({literal});
      core_.push_back(literal);
      retreat(decisionLevel() - 1);
      return Step::Failed;
    }
    if (!isTrue(literal)) assign(literal);
  }
  return Step::Decided;
}

/// Satisfies the call's clause by a decision, so that no learnt clause ever depends on it.
MinisatSolver::Step MinisatSolver::decideOneOf(Span<Lit> oneOf) {
  while (oneOfCursor_ < oneOf.size() && isFalse(oneOf[oneOfCursor_])) oneOfCursor_++;
  if (oneOfCursor_ == oneOf.size()) {
    explain(oneOf);
    return Step::Failed;
  }
  isOneOfDone_ = true;
  if (isTrue(oneOf[oneOfCursor_])) return Step::Nothing;
  oneOfLevels_ = 1;
  decide(oneOf[oneOfCursor_]);
  return Step::Decided;
}

bool MinisatSolver::decidePreferred(Span<Lit> preferred) {
  const Lit* start = preferred.begin() + preferredCursor_;
  const Lit* next = std::find_if(start, preferred.end(),
                                 [this](Lit literal) { return !isAssigned(variableOf(literal)); });
  countSkipped(next - start);
  preferredCursor_ = next - preferred.begin();
  if (next == preferred.end()) return false;
  preferredAt_.push_back(preferredCursor_);
  decide(*next);
  return true;
}

/// Collects into `core_` the assumptions that make these literals false.
void MinisatSolver::explain(Span<Lit> falsified) {
  clause_.clear();
  const auto visit = [this](Span<Lit> literals) {
    for (const Lit literal : literals) {
      if (levelOf(literal) == 0 || std::exchange(seen[variableOf(literal)], 1) != 0) continue;
      clause_.push_back(literal);
    }
  };
  visit(falsified);
  for (size_t next = 0; next < clause_.size(); next++) {
    const Lit literal = clause_[next];
    if (reason(variableOf(literal)) == kNoClause) {
      core_.push_back(negate(literal));
    } else {
      visit(literalsOf(reason(variableOf(literal))));
    }
  }
  for (const Lit literal : clause_) seen[variableOf(literal)] = 0;
}

/// Applies new facts to the stored clauses, no more often than the search has paid for.
void MinisatSolver::simplifyIfDue() {
  const int facts = decisionLevel() == 0 ? trail.size() : trail_lim[0];
  if (facts == simplifiedFacts_ || propagations < nextSimplification_) return;
  retreat(0);
  ok = propagateUnits() == kNoClause;
  if (!ok) return;
  for (ClauseRef& ref : originals_) {
    if (!simplifyClause(ref)) discard(ref);
  }
  originals_.erase(std::remove(originals_.begin(), originals_.end(), kNoClause), originals_.end());
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref != kNoClause && !simplifyClause(lemma.ref)) discardLemma(lemma);
  }
  finishDetaching();
  checkGarbage();
  simplifiedFacts_ = trail.size();
  nextSimplification_ = propagations + ca.size();
}

/// Strips false literals; false if the clause is satisfied.
bool MinisatSolver::simplifyClause(ClauseRef ref) {
  Minisat::Clause& clause = ca[ref];
  const Span<Lit> literals = literalsOf(ref);
  if (std::any_of(literals.begin(), literals.end(), [this](Lit lit) { return isTrue(lit); })) {
    return false;
  }
  int size = 2;
  for (int i = 2; i < clause.size(); i++) {
    if (!isFalse(toInt(clause[i]))) clause[size++] = clause[i];
  }
  clause.shrink(clause.size() - size);
  return true;
}

void MinisatSolver::copyTo(SatSolver& other) {
  retreat(0);
  other.addVariables(nVars());
  if (!ok) other.addClause({});
  for (int i = 0; i < trail.size(); i++) other.addClause({toInt(trail[i])});
  for (const ClauseRef ref : originals_) {
    control_.spend(1);
    other.addClause(literalsOf(ref));
  }
  for (int variable = 0; variable < nVars(); variable++) {
    const int hint = toInt(user_pol[variable]);
    if (hint < 2) other.setPhase(positive(variable) + hint);
  }
}

}  // namespace muskit
