// The clause store, which is MiniSat's (Eén and Sörensson 2003). All clauses lie in one block, and
// a reference is an offset into it. Removing a clause only marks it: its watches go in one sweep
// with those of others, and its room comes back when the live clauses are copied to a new block.
#include "sat/minisat_search.h"

namespace muskit {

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
  return lemmas_[slot] = {ref, 0, learntGlue_, true, true, false};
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
  if (isReason(ref)) vardata[var(ca[ref][0])].reason = kNoClause;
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
  // Clauses that are visited together become neighbours.
  watches.cleanAll();
  for (Lit literal = 0; literal < 2 * nVars(); literal++) {
    Minisat::vec<Watcher>& list = watches[Minisat::toLit(literal)];
    for (int i = 0; i < list.size(); i++) ca.reloc(list[i].cref, to);
  }
  for (int i = 0; i < trail.size(); i++) {
    ClauseRef& ref = vardata[var(trail[i])].reason;
    if (ref != kNoClause) ca.reloc(ref, to);
  }
  for (ClauseRef& ref : originals_) {
    if (ref != kNoClause) ca.reloc(ref, to);
  }
  for (Lemma& lemma : lemmas_) {
    if (lemma.ref != kNoClause) ca.reloc(lemma.ref, to);
  }
  to.moveTo(ca);
  resizeSearchStarts();
  weigh();
}

}  // namespace muskit
