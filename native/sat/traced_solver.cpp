#include "sat/traced_solver.h"

#include <algorithm>

#include "base/error.h"

namespace muskit {
namespace {

/// Lemmas detached for earlier groups come back only in a call with this many conflicts,
/// because most calls end sooner and would detach many of them again.
constexpr int64_t kConflictsBeforeAttaching = 25;
/// Below this size the proof graph is not worth compacting in the middle of a call.
constexpr size_t kSmallProof = 4'000'000;
/// Criticals drop out of the proof when it is compacted, which makes later passes cheaper.
constexpr int kWatchesPerCompacting = 16;
/// More adopted lemmas slow every call more than they help the hard ones.
constexpr size_t kMostAdopted = 20'000;

}  // namespace

TracedSolver::TracedSolver(int variables, int groups, Control& control)
    : MinisatSearch(control, kUnitLevel),
      graph_(groups, control),
      groupSizes_(groups),
      groupUnits_(groups, kNoLit),
      factNodes_(variables, kNoNode) {
  ca.extra_clause_field = true;
  createVariables(variables);
}

void TracedSolver::addClause(Span<Lit> clause, int group) {
  while (sizeOf(groupStarts_) <= group) groupStarts_.push_back(sizeOf(originals_));
  const int node = ProofGraph::nodeOfGroup(group);
  if (group != kNoGroup) groupSizes_[group]++;
  if (clause.size() < 2) {
    units_.push_back({clause.empty() ? kNoLit : clause[0], node});
    if (group != kNoGroup) groupUnits_[group] = units_.back().literal;
    return;
  }
  originals_.push_back(allocate(clause, false));
  setTag(originals_.back(), node);
  attachClause(originals_.back());
}

Answer TracedSolver::refute(int64_t budget, uint64_t limit) {
  backtrack(0);
  if (!removed_.empty()) compactProof();
  testedBit_ = 0;
  const Answer answer = search({}, budget, limit);
  if (answer == Answer::Unsatisfiable) refutation_ = conclusion_;
  return answer;
}

void TracedSolver::adopt(const CadicalProof& proof) {
  backtrack(0);
  const std::vector<int> renamed = graph_.copyFrom(proof.graph(), proof.refutation());
  refutation_ = renamed[proof.refutation()];
  for (Lemma& lemma : lemmas_) lemma.isPermanent = false;
  for (const auto& [literals, node] : proof.bestLemmas(kMostAdopted)) {
    control_.spend(literals.size());
    learnt_ = literals.copy();
    learntGlue_ = sizeOf(learnt_);
    keepLearnt(renamed[node], true);
  }
}

void TracedSolver::watch(Span<int> groups) {
  backtrack(0);
  watched_ = groups.copy();
  // Compacting costs several passes over the proof, and watching one.
  if (!removed_.empty() || hasReplaced_ || ++watchesSinceCompacting_ >= kWatchesPerCompacting) {
    compactProof();
  } else {
    graph_.watch(watched_);
  }
}

bool TracedSolver::isWatched(int group) const {
  return std::find(watched_.begin(), watched_.end(), group) != watched_.end();
}

Answer TracedSolver::solveWithout(int group, int64_t budget) {
  const Answer answer = tryWithout(group, budget);
  if (answer == Answer::Unsatisfiable) settleRedundant(group, conclusion_);
  return answer;
}

Answer TracedSolver::tryWithout(int group, int64_t budget) {
  require(isWatched(group) && graph_.isUndecided(group), "the group cannot be tested");
  backtrack(0);
  if (!removed_.empty()) compactProof();
  testedBit_ = graph_.maskOf(ProofGraph::nodeOfGroup(group));
  groupStarts_.resize(groupSizes_.size() + 1, sizeOf(originals_));
  for (int i = groupStarts_[group]; i < groupStarts_[group + 1]; i++) startDetaching(originals_[i]);
  detachBlocked();

  const Answer answer = search(onlyClauseOf(group), budget, kNoLimit);
  // Whatever the trail holds now, the next call clears it before it propagates.
  for (int i = groupStarts_[group]; i < groupStarts_[group + 1]; i++) attachClause(originals_[i]);
  return answer;
}

/// The rest of an unsatisfiable formula implies the negation of a clause, but not of a group.
std::vector<Lit> TracedSolver::onlyClauseOf(int group) {
  if (groupSizes_[group] != 1) return {};
  if (groupUnits_[group] != kNoLit) return {groupUnits_[group]};
  if (groupStarts_[group] == groupStarts_[group + 1]) return {};
  return literalsOf(originals_[groupStarts_[group]]).copy();
}

/// `node` proves `learnt_` without the group: the empty clause, or part of the group's clause.
void TracedSolver::settleRedundant(int group, int node) {
  if (learnt_.empty()) {
    refutation_ = node;
    remove(group);
    return;
  }
  backtrack(0);
  discardGroup(group);
  graph_.replace(group, node);
  hasReplaced_ = true;
  learntGlue_ = sizeOf(learnt_);
  keepLearnt(node);
}

/// The clauses go when the solver is next used, which after a large removal is often never.
void TracedSolver::remove(int group) {
  graph_.remove(group);
  removed_.push_back(group);
}

void TracedSolver::discardGroup(int group) {
  groupStarts_.resize(groupSizes_.size() + 1, sizeOf(originals_));
  for (int i = groupStarts_[group]; i < groupStarts_[group + 1]; i++) {
    if (originals_[i] != kNoClause) discard(originals_[i]);
  }
}

std::vector<int> TracedSolver::unusedGroups() {
  return refutation_ == kNoNode ? std::vector<int>{} : graph_.groupsUnusedBy(refutation_);
}

/// Requires level 0. Drops the lemmas that rest on removed groups.
void TracedSolver::compactProof() {
  for (const int group : std::exchange(removed_, {})) discardGroup(group);
  std::vector<int*> roots;
  if (refutation_ != kNoNode) roots.push_back(&refutation_);
  for (Unit& unit : units_) roots.push_back(&unit.node);
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref != kNoClause) roots.push_back(&lemma.node);
  }
  graph_.compact(roots);
  graph_.watch(watched_);
  const auto isInvalid = [](const auto& derived) { return derived.node == ProofGraph::kInvalid; };
  units_.erase(std::remove_if(units_.begin(), units_.end(), isInvalid), units_.end());
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref != kNoClause && isInvalid(lemma)) discardLemma(lemma);
  }
  finishDetaching();
  checkGarbage();
  compactedEdges_ = graph_.edges();
  hasReplaced_ = false;
  watchesSinceCompacting_ = 0;
}

void TracedSolver::detachBlocked() {
  control_.spend(lemmas_.size() / 16);
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref == kNoClause || !lemma.isAttached || !isBlocked(lemma.node)) continue;
    startDetaching(lemma.ref);
    lemma.isAttached = false;
  }
  finishDetaching();
}

void TracedSolver::attachAllowed() {
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref == kNoClause || lemma.isAttached || isBlocked(lemma.node)) continue;
    backtrack(0);
    attachClause(lemma.ref);
    lemma.isAttached = true;
  }
}

Answer TracedSolver::search(Span<Lit> negation, int64_t budget, uint64_t limit) {
  finishDetaching();
  startCall();
  const uint64_t lastPropagation = propagations + limit;
  const int givenLevels = negation.empty() ? kUnitLevel : kUnitLevel + 1;
  while (true) {
    if (decisionLevel() == 0 && !assignUnits()) return Answer::Unsatisfiable;
    const ClauseRef conflict = propagateUnits();
    if (conflict == kNoClause) {
      if (decisionLevel() < givenLevels) {
        if (!assumeNegation(negation)) return Answer::Unsatisfiable;
      } else if (!decideFreely()) {
        return Answer::Satisfiable;
      }
      continue;
    }
    if (decisionLevel() <= givenLevels) {
      resolved_.assign(1, conflict);
      conclusion_ = deriveFinal(literalsOf(conflict));
      return Answer::Unsatisfiable;
    }
    learn(conflict, givenLevels);
    if (isOver(budget) || propagations >= lastPropagation) return Answer::Unknown;
    if (conflictsInCall() == kConflictsBeforeAttaching) attachAllowed();
    if (isRestartDue()) backtrack(givenLevels);
    if (reduceIfDue() && graph_.edges() > std::max(kSmallProof, 2 * compactedEdges_)) {
      backtrack(0);
      compactProof();
    }
  }
}

bool TracedSolver::assignUnits() {
  std::fill(factNodes_.begin(), factNodes_.end(), kNoNode);
  newDecisionLevel();
  for (const Unit& unit : units_) {
    if (isBlocked(unit.node)) continue;
    if (unit.literal == kNoLit || isFalse(unit.literal)) {
      if (unit.literal != kNoLit) graph_.use(factNodes_[variableOf(unit.literal)]);
      graph_.use(unit.node);
      conclusion_ = graph_.derive();
      learnt_.clear();
      return false;
    }
    if (isTrue(unit.literal)) continue;
    assign(unit.literal);
    factNodes_[variableOf(unit.literal)] = unit.node;
  }
  return true;
}

bool TracedSolver::assumeNegation(Span<Lit> clause) {
  for (const Lit literal : clause) {
    if (!isTrue(literal)) continue;
    proveFactsOf({literal});
    conclusion_ = factNodes_[variableOf(literal)];
    learnt_.assign(1, literal);
    return false;
  }
  newDecisionLevel();
  for (const Lit literal : clause) {
    if (!isFalse(literal)) assign(negate(literal));
  }
  return true;
}

void TracedSolver::learn(ClauseRef conflict, int givenLevels) {
  const int target = analyzeConflict(conflict, givenLevels);
  const int node = deriveFromResolved();
  backtrack(target);
  if (learnt_.size() == 1) {
    keepLearnt(node);
    assign(learnt_[0]);
    factNodes_[variableOf(learnt_[0])] = node;
  } else {
    Lemma& lemma = storeLearnt();
    lemma.node = node;
    assign(learnt_[0], lemma.ref);
  }
}

void TracedSolver::keepLearnt(int node, bool isPermanent) {
  if (learnt_.size() == 1) {
    units_.push_back({learnt_[0], node});
  } else {
    Lemma& lemma = storeLearnt();
    lemma.node = node;
    lemma.isPermanent = isPermanent;
  }
}

int TracedSolver::nodeOf(ClauseRef ref) {
  return ca[ref].learnt() ? lemmas_[tagOf(ref)].node : tagOf(ref);
}

/// Gives a node to each of these literals that was propagated on level 1.
void TracedSolver::proveFactsOf(Span<Lit> literals) {
  const auto pushUnproved = [this](Span<Lit> candidates) {
    for (const Lit literal : candidates) {
      const int variable = variableOf(literal);
      if (level(variable) == kUnitLevel && factNodes_[variable] == kNoNode) {
        pendingFacts_.push_back(variable);
      }
    }
  };
  pushUnproved(literals);
  while (!pendingFacts_.empty()) {
    const int variable = pendingFacts_.back();
    if (factNodes_[variable] == kNoNode) {
      const Span<Lit> clause = literalsOf(reason(variable));
      const Span<Lit> causes = clause.slice(1, clause.size());
      pushUnproved(causes);
      if (pendingFacts_.back() != variable) continue;
      graph_.use(nodeOf(reason(variable)));
      for (const Lit cause : causes) graph_.use(factNodes_[variableOf(cause)]);
      factNodes_[variable] = graph_.derive();
    }
    pendingFacts_.pop_back();
  }
}

int TracedSolver::deriveFromResolved() {
  facts_.clear();
  for (const ClauseRef ref : resolved_) {
    for (const Lit literal : literalsOf(ref)) {
      if (levelOf(literal) == kUnitLevel) facts_.push_back(literal);
    }
  }
  proveFactsOf(facts_);
  for (const Lit fact : facts_) graph_.use(factNodes_[variableOf(fact)]);
  for (const ClauseRef ref : resolved_) graph_.use(nodeOf(ref));
  return graph_.derive();
}

/// Resolves a conflict among the given levels down to the tested clause's own literals.
int TracedSolver::deriveFinal(Span<Lit> falsified) {
  std::vector<Lit> reached;
  const auto visit = [&](Span<Lit> literals) {
    for (const Lit literal : literals) {
      if (levelOf(literal) > kUnitLevel && std::exchange(seen[variableOf(literal)], 1) == 0) {
        reached.push_back(literal);
      }
    }
  };
  visit(falsified);
  learnt_.clear();
  for (size_t next = 0; next < reached.size(); next++) {
    const ClauseRef ref = reason(variableOf(reached[next]));
    if (ref == kNoClause) {
      learnt_.push_back(reached[next]);
    } else {
      resolved_.push_back(ref);
      visit(literalsOf(ref));
    }
  }
  for (const Lit literal : reached) seen[variableOf(literal)] = 0;
  return deriveFromResolved();
}

}  // namespace muskit
