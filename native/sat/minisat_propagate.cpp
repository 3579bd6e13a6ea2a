// Unit propagation with two watched literals (Moskewicz et al. 2001). A clause can imply nothing
// while two of its literals are not false, so it is visited only when one of those two becomes
// false, and going back needs no visit at all. The watched literals are a clause's first two, and
// a clause that is a reason has the literal that it implies first.
//
// Most of the time goes into fetching clauses from memory. So each watch carries another literal
// of its clause, the blocker, and if that is true the clause is not read (Chu, Harwood and Stuckey
// 2009). A binary clause is never read, since its blocker is all the rest of it.
//
// A search for a new watch that always starts at the front passes the same false literals again
// and again, which is quadratic in the clause's length. In a long clause it therefore goes on from
// where the last one ended, and wraps around (Gent 2013).
#include <algorithm>

#include "sat/minisat_search.h"

namespace muskit {
namespace {

/// The literals before this place are always searched from the front. That needs no saved place,
/// and finds a lemma's own literals before its assumptions, which are nearly always false.
constexpr int kLongClause = 64;
/// Passing this many literals or watches in a row takes about as long as a unit of work.
constexpr int kStepsPerWork = 16;
/// Watch lists up to this length are part of the usual cost of a propagation.
constexpr int kLongList = 256;
/// The most literals that are propagated, and the most other work, between reports to `Control`.
constexpr uint64_t kWorkPerRound = 1024;

/// No literal is negative, so the sign bit of a blocker is free to say that the clause is binary.
constexpr int kBinaryFlag = INT32_MIN;

}  // namespace

void MinisatSearch::attachClause(ClauseRef ref) {
  const Minisat::Clause& clause = ca[ref];
  const int flag = clause.size() == 2 ? kBinaryFlag : 0;
  // Two long clauses start more than kLongClause words apart, so they never share an entry.
  if (clause.size() > kLongClause && searchStarts_.size() <= ref / kLongClause) {
    searchStarts_.resize(ref / kLongClause + 1);
  }
  watches[~clause[0]].push({ref, Minisat::toLit(toInt(clause[1]) | flag)});
  watches[~clause[1]].push({ref, Minisat::toLit(toInt(clause[0]) | flag)});
}

/// Any place will do as a start, so those that are left from before a clause moved do no harm.
void MinisatSearch::resizeSearchStarts() {
  if (!searchStarts_.empty()) searchStarts_.resize(ca.size() / kLongClause + 1);
}

void MinisatSearch::countSkipped(size_t count) { scanWork_ += count / kStepsPerWork; }

/// The place of a literal from kLongClause on that is not false, or else the clause's size.
int MinisatSearch::searchTail(ClauseRef ref) {
  const Span<Lit> clause = literalsOf(ref);
  const auto isOpen = [this](Lit literal) { return !isFalse(literal); };
  int& saved = searchStarts_[ref / kLongClause];
  const Lit* first = clause.begin() + kLongClause;
  const Lit* start = clause.begin() + std::clamp(saved, kLongClause, sizeOf(clause));
  const Lit* found = std::find_if(start, clause.end(), isOpen);
  countSkipped(found - start);
  if (found == clause.end()) {
    found = std::find_if(first, start, isOpen);
    countSkipped(found - first);
    if (found == start) return sizeOf(clause);
  }
  return saved = static_cast<int>(found - clause.begin());
}

/// Visits the clauses that watch a literal which has become false; returns one that is false.
[[gnu::always_inline]] inline MinisatSearch::ClauseRef MinisatSearch::visitWatches(Lit falsified) {
  const Value* const values = values_.data();
  Minisat::vec<Watcher>& list = watches[Minisat::toLit(negate(falsified))];
  Watcher* const begin = list;
  Watcher* const end = begin + list.size();
  if (list.size() > kLongList) countSkipped(list.size());
  Watcher* next = begin;
  Watcher* kept = begin;
  ClauseRef conflict = kNoClause;
  while (next != end) {
    const Watcher watch = *kept++ = *next++;
    Lit other = toInt(watch.blocker) & ~kBinaryFlag;
    if (values[other] == Value::True) continue;

    Minisat::Clause& clause = ca[watch.cref];
    Lit* const literals = &clause[0].x;
    const bool isBinary = toInt(watch.blocker) < 0;
    if (!isBinary) {
      other = literals[0] ^ literals[1] ^ falsified;
      kept[-1].blocker = Minisat::toLit(other);
      if (values[other] == Value::True) continue;

      const int size = clause.size();
      const int front = std::min(size, kLongClause);
      int place = 2;
      while (place < front && values[literals[place]] == Value::False) place++;
      if (place == kLongClause && size > kLongClause) place = searchTail(watch.cref);
      if (place < size) {
        const Lit replacement = std::exchange(literals[place], falsified);
        literals[0] = other;
        literals[1] = replacement;
        watches[Minisat::toLit(negate(replacement))].push(*--kept);
        continue;
      }
    }
    literals[0] = other;
    literals[1] = falsified;
    if (values[other] == Value::False) {
      conflict = watch.cref;
      kept = std::copy(next, end, kept);
      break;
    }
    assign(other, watch.cref);
    __builtin_prefetch(static_cast<Watcher*>(watches[Minisat::toLit(other)]));
  }
  list.shrink_(static_cast<int>(end - kept));
  return conflict;
}

MinisatSearch::ClauseRef MinisatSearch::propagateUnits() {
  watches.cleanAll();
  do {
    // The heartbeat may throw here. No watch list is half visited and no conflict is in hand, so
    // the next call goes on from `qhead`.
    reportWork();
    const uint64_t last = propagations + kWorkPerRound;
    while (qhead < trail.size() && propagations < last && scanWork_ < kWorkPerRound) {
      propagations++;
      const ClauseRef conflict = visitWatches(negate(toInt(trail[qhead++])));
      if (conflict == kNoClause) continue;
      qhead = trail.size();
      return conflict;
    }
  } while (qhead < trail.size());
  return kNoClause;
}

void MinisatSearch::reportWork() {
  const uint64_t count = propagations - std::exchange(reportedPropagations_, propagations);
  control_.spend((count + std::exchange(extraSteps_, 0)) * propagationCost_ +
                 std::exchange(scanWork_, 0));
}

void MinisatSearch::backtrack(int target) {
  if (decisionLevel() <= target) return;
  const int keep = trail_lim[target];
  for (int i = trail.size() - 1; i >= keep; i--) {
    const Lit literal = toInt(trail[i]);
    const int variable = variableOf(literal);
    values_[positive(variable)] = values_[negative(variable)] = Value::Unassigned;
    polarity[variable] = static_cast<char>(isNegative(literal));
    queue_.onUnassigned(variable);
    if (usesScores_ && !order_heap.inHeap(variable)) order_heap.insert(variable);
  }
  qhead = std::min(qhead, keep);
  trail.shrink_(trail.size() - keep);
  trail_lim.shrink_(trail_lim.size() - target);
}

}  // namespace muskit
