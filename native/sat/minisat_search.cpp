#include "sat/minisat_search.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/memory.h"

namespace muskit {
namespace {

/// Restart when recent clauses are this much worse than usual (Audemard and Simon's rule).
/// Rare restarts and a long memory gave the shortest refutations, on circuits and on pigeonholes.
constexpr double kRestartMargin = 1.5;
constexpr double kScoreDecay = 0.97;
constexpr uint64_t kConflictsBetweenRestarts = 50;
/// The number of conflicts that each moving average of glue remembers.
constexpr double kRecentConflicts = 32;
constexpr double kLongRunConflicts = 8192;
/// Conflicts between reductions, times the square root of their number so far.
constexpr double kReductionInterval = 1000;
/// Clauses up to this glue stay as long as they keep taking part in conflicts.
constexpr int kGoodGlue = 6;
/// Scores pay in calls with this many conflicts on average; below, keeping the heap costs more.
constexpr double kConflictsForScores = 6;
/// The number of calls that this average remembers.
constexpr double kRecentCalls = 16;
/// A call that began with the queue turns to scores after this many conflicts, or after one for
/// this many variables if that is more, since building the heap visits them all.
constexpr int kConflictsBeforeScores = 50;
constexpr int kVariablesPerConflict = 1000;
/// A propagation counts one unit of work more for this many words of clause store a variable, and
/// for this many literals in a usual lemma.
constexpr uint64_t kWordsPerCost = 40;
/// Bounds the recursion of clause minimisation, whatever the input.
constexpr int kMinimizeDepth = 100;
/// What MiniSat's tables take for a variable, the heads of its two watch lists included.
constexpr uint64_t kWordsPerVariable = 18;
/// What malloc adds to a block, on average.
constexpr size_t kBlockOverhead = 16;
/// Weighing visits every watch list, so it waits until the store has grown by this fraction.
constexpr uint64_t kGrowthBetweenWeighings = 16;
/// Propagation makes watch lists grow too. This many count as one new word.
constexpr uint64_t kPropagationsPerWord = 64;

}  // namespace

int MinisatSearch::createVariables(int count) {
  memory::admit(count * kWordsPerVariable * sizeof(uint32_t));
  const int first = nVars();
  extraSteps_ += count;
  for (int i = 0; i < count; i++) {
    newVar(Minisat::lbool(uint8_t{2}), false);
    queue_.addVariable();
    if (usesScores_) order_heap.insert(first + i);
  }
  weighIfDue(count * kWordsPerVariable);
  return first;
}

void MinisatSearch::weighIfDue(uint64_t newWords) {
  addedWords_ += newWords;
  if (addedWords_ + propagations / kPropagationsPerWord >= nextWeighing_) weigh();
}

void MinisatSearch::weigh() {
  const uint64_t words = ca.size() + nVars() * kWordsPerVariable;
  uint64_t bytes = words * sizeof(uint32_t);
  for (Lit literal = 0; literal < 2 * nVars(); literal++) {
    const int capacity = watches[Minisat::toLit(literal)].capacity();
    if (capacity > 0) bytes += capacity * sizeof(Watcher) + kBlockOverhead;
  }
  reportStored(static_cast<int64_t>(bytes));
  nextWeighing_ =
      addedWords_ + propagations / kPropagationsPerWord + words / kGrowthBetweenWeighings + 1;
}

void MinisatSearch::reportStored(int64_t bytes) {
  const int64_t change = bytes - std::exchange(storedBytes_, bytes);
  memory::charge(change);
  control_.countStored(change);
}

void MinisatSearch::copyAssignment(Assignment& values) const {
  const Minisat::lbool* source = values.empty() ? nullptr : &assigns[0];
  std::transform(source, source + values.size(), values.begin(),
                 [](Minisat::lbool value) { return toInt(value) == 0 ? 1 : 0; });
}

void MinisatSearch::measureDensity() {
  propagationCost_ = 1 + (ca.size() - ca.wasted()) / (kWordsPerCost * (nVars() + 1)) +
                     static_cast<uint64_t>(recentLength_) / kWordsPerCost;
}

void MinisatSearch::startCall() {
  weighIfDue(0);
  measureDensity();
  const auto last = static_cast<double>(conflicts - std::exchange(callStart_, conflicts));
  recentConflicts_ +=
      (std::min<double>(last, kConflictsBeforeScores) - recentConflicts_) / kRecentCalls;
  // The gap keeps the choice from changing with every call.
  if (recentConflicts_ > kConflictsForScores) useScores(true);
  if (recentConflicts_ < kConflictsForScores / 2) useScores(false);
}

void MinisatSearch::useScores(bool isOn) {
  if (std::exchange(usesScores_, isOn) == isOn) return;
  order_heap.clear();
  for (int variable = 0; isOn && variable < nVars(); variable++) order_heap.insert(variable);
}

int MinisatSearch::bestScored() {
  while (!order_heap.empty() && isAssigned(order_heap[0])) order_heap.removeMin();
  return order_heap.empty() ? -1 : order_heap[0];
}

bool MinisatSearch::decideFreely() {
  const int variable = usesScores_
                           ? bestScored()
                           : queue_.next([this](int candidate) { return isAssigned(candidate); });
  if (variable < 0) return false;
  const int hint = toInt(user_pol[variable]);
  decide(positive(variable) + (hint < 2 ? hint : polarity[variable]));
  return true;
}

MinisatSearch::ClauseRef MinisatSearch::propagateUnits() {
  // A propagation costs more the more clauses there are for each variable.
  const uint64_t count = propagations - std::exchange(reportedPropagations_, propagations);
  control_.spend((count + std::exchange(extraSteps_, 0)) * propagationCost_);
  return propagate();
}

void MinisatSearch::backtrack(int target) {
  if (decisionLevel() <= target) return;
  const int keep = trail_lim[target];
  for (int i = trail.size() - 1; i >= keep; i--) {
    const int variable = var(trail[i]);
    assigns[variable] = Minisat::lbool(uint8_t{2});
    polarity[variable] = static_cast<char>(sign(trail[i]));
    queue_.onUnassigned(variable);
    if (usesScores_ && !order_heap.inHeap(variable)) order_heap.insert(variable);
  }
  qhead = std::min(qhead, keep);
  trail.shrink_(trail.size() - keep);
  trail_lim.shrink_(trail_lim.size() - target);
}

void MinisatSearch::noteResolved(ClauseRef ref) {
  // Lemmas full of selectors are as slow to propagate as they are to resolve.
  extraSteps_ += ca[ref].size() / 4;
  if (ca[ref].learnt()) lemmas_[tagOf(ref)].wasUsed = true;
  if (factLevel_ > 0) resolved_.push_back(ref);
}

int MinisatSearch::analyzeConflict(ClauseRef conflict, int givenLevels) {
  conflicts++;
  learnt_.assign(1, kNoLit);
  resolved_.clear();
  analyzed_.clear();
  int open = 0;
  int position = trail.size();
  for (ClauseRef ref = conflict;; ref = reason(var(trail[position]))) {
    noteResolved(ref);
    for (const Lit literal : literalsOf(ref)) {
      const int variable = variableOf(literal);
      if (seen[variable] != Unmarked || level(variable) <= factLevel_) continue;
      seen[variable] = InClause;
      analyzed_.push_back(variable);
      if (level(variable) == decisionLevel()) {
        open++;
      } else {
        learnt_.push_back(literal);
      }
    }
    do position--;
    while (seen[var(trail[position])] == Unmarked);
    if (--open == 0) break;
  }
  learnt_[0] = negate(toInt(trail[position]));

  extraSteps_ += analyzed_.size();
  measureDensity();
  learntGlue_ = countGlue(givenLevels);
  minimizeLearnt();
  for (const int variable : analyzed_) seen[variable] = Unmarked;
  bumpAnalyzed(givenLevels);
  const auto count = static_cast<double>(conflicts);
  recentGlue_ += (learntGlue_ - recentGlue_) / std::min(count, kRecentConflicts);
  recentLength_ += (static_cast<double>(learnt_.size()) - recentLength_) / kRecentConflicts;
  longRunGlue_ += (learntGlue_ - longRunGlue_) / std::min(count, kLongRunConflicts);

  if (learnt_.size() == 1) return factLevel_;
  // Assumptions go last, where the search for a new watch seldom gets to.
  std::partition(learnt_.begin() + 1, learnt_.end(),
                 [&](Lit literal) { return levelOf(literal) > givenLevels; });
  std::iter_swap(learnt_.begin() + 1,
                 std::max_element(learnt_.begin() + 1, learnt_.end(),
                                  [this](Lit a, Lit b) { return levelOf(a) < levelOf(b); }));
  return levelOf(learnt_[1]);
}

int MinisatSearch::countGlue(int givenLevels) {
  if (sizeOf(levelStamps_) <= decisionLevel()) levelStamps_.resize(decisionLevel() + 1);
  int glue = 0;
  for (const Lit literal : learnt_) {
    const int at = levelOf(literal);
    if (std::exchange(levelStamps_[at], conflicts) != conflicts && at > givenLevels) glue++;
  }
  return glue;
}

/// Removes the literals that the others imply through their reasons.
void MinisatSearch::minimizeLearnt() {
  marked_.clear();
  const auto kept = std::partition(learnt_.begin() + 1, learnt_.end(), [this](Lit literal) {
    return !isImplied(variableOf(literal), 0);
  });
  if (factLevel_ > 0) {
    std::for_each(kept, learnt_.end(), [this](Lit literal) { traceRemoved(variableOf(literal)); });
  }
  learnt_.erase(kept, learnt_.end());
  for (const int variable : marked_) seen[variable] = Unmarked;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by kMinimizeDepth
bool MinisatSearch::isImplied(int variable, int depth) {
  if (reason(variable) == kNoClause || depth > kMinimizeDepth) return false;
  for (const Lit literal : literalsOf(reason(variable))) {
    const int other = variableOf(literal);
    if (other == variable || level(other) <= factLevel_) continue;
    if (seen[other] == Unmarked) {
      const bool implied = levelStamps_[level(other)] == conflicts && isImplied(other, depth + 1);
      seen[other] = implied ? Redundant : Needed;
      marked_.push_back(other);
    }
    if (seen[other] == Needed) return false;
  }
  return true;
}

/// Records the reasons that made a literal redundant.
void MinisatSearch::traceRemoved(int variable) {
  stack_.assign(1, variable);
  while (!stack_.empty()) {
    const ClauseRef ref = reason(stack_.back());
    stack_.pop_back();
    resolved_.push_back(ref);
    for (const Lit literal : literalsOf(ref)) {
      if (seen[variableOf(literal)] != Redundant) continue;
      seen[variableOf(literal)] = Traced;
      stack_.push_back(variableOf(literal));
    }
  }
}

void MinisatSearch::bumpAnalyzed(int givenLevels) {
  const auto isGiven = [&](int variable) {
    return level(variable) <= givenLevels && reason(variable) == kNoClause;
  };
  analyzed_.erase(std::remove_if(analyzed_.begin(), analyzed_.end(), isGiven), analyzed_.end());
  for (const int variable : analyzed_) varBumpActivity(variable);
  var_inc /= kScoreDecay;
  if (usesScores_) return;
  std::sort(analyzed_.begin(), analyzed_.end(),
            [this](int a, int b) { return queue_.priority(a) < queue_.priority(b); });
  for (const int variable : analyzed_) queue_.moveToFront(variable);
  if (conflictsInCall() > std::max(kConflictsBeforeScores, nVars() / kVariablesPerConflict))
    useScores(true);
}

MinisatSearch::ClauseRef MinisatSearch::allocate(Span<Lit> literals, bool isLearnt) {
  weighIfDue(literals.size());
  add_tmp.clear();
  for (const Lit literal : literals) add_tmp.push(Minisat::toLit(literal));
  return ca.alloc(add_tmp, isLearnt);
}

MinisatSearch::Lemma& MinisatSearch::storeLearnt() {
  if (freeLemmas_.empty()) {
    freeLemmas_.push_back(sizeOf(lemmas_));
    lemmas_.emplace_back();
  }
  const int slot = freeLemmas_.back();
  freeLemmas_.pop_back();
  const ClauseRef ref = allocate(learnt_, true);
  setTag(ref, slot);
  attachClause(ref);
  return lemmas_[slot] = {ref, 0, learntGlue_, true, true};
}

bool MinisatSearch::isRestartDue() {
  if (conflicts < lastRestart_ + kConflictsBetweenRestarts) return false;
  if (recentGlue_ <= kRestartMargin * longRunGlue_) return false;
  lastRestart_ = conflicts;
  return true;
}

bool MinisatSearch::reduceIfDue() {
  const auto elapsed = static_cast<double>(conflicts - lastReduction_);
  if (elapsed < kReductionInterval * std::sqrt(static_cast<double>(reductions_ + 1))) return false;
  lastReduction_ = conflicts;
  reductions_++;
  std::vector<std::tuple<bool, int, int, Lemma*>> candidates;
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref == kNoClause) continue;
    const Minisat::Clause& clause = ca[lemma.ref];
    const bool wasUsed = std::exchange(lemma.wasUsed, false);
    if (clause.size() == 2 || (wasUsed && lemma.glue <= kGoodGlue) || locked(clause)) continue;
    candidates.emplace_back(!wasUsed, lemma.glue, clause.size(), &lemma);
  }
  const auto half = candidates.begin() + sizeOf(candidates) / 2;
  std::nth_element(candidates.begin(), half, candidates.end());
  std::for_each(half, candidates.end(), [this](auto& worse) { discardLemma(*std::get<3>(worse)); });
  finishDetaching();
  checkGarbage();
  return true;
}

void MinisatSearch::startDetaching(ClauseRef ref) {
  Minisat::Clause& clause = ca[ref];
  watches.smudge(~clause[0]);
  watches.smudge(~clause[1]);
  clause.mark(1);
  detaching_.push_back(ref);
}

void MinisatSearch::finishDetaching() {
  watches.cleanAll();
  for (const ClauseRef ref : detaching_) ca[ref].mark(0);
  detaching_.clear();
}

void MinisatSearch::discard(ClauseRef& ref) {
  if (locked(ca[ref])) vardata[var(ca[ref][0])].reason = kNoClause;
  startDetaching(ref);
  ca.free(std::exchange(ref, kNoClause));
}

void MinisatSearch::discardLemma(Lemma& lemma) {
  freeLemmas_.push_back(tagOf(lemma.ref));
  discard(lemma.ref);
}

void MinisatSearch::garbageCollect() {
  Minisat::ClauseAllocator to(ca.size() - ca.wasted());
  to.extra_clause_field = ca.extra_clause_field;
  relocAll(to);
  for (ClauseRef& ref : originals_) {
    if (ref != kNoClause) ca.reloc(ref, to);
  }
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref != kNoClause) ca.reloc(lemma.ref, to);
  }
  to.moveTo(ca);
  weigh();
}

}  // namespace muskit
