#pragma once

#include <minisat/core/Solver.h>

#include <cstdint>
#include <cstring>
#include <vector>

#include "base/control.h"
#include "sat/decision_queue.h"
#include "sat/solver.h"

namespace muskit {

/// The steps of a conflict-driven search on MiniSat's clause store, made for long series of
/// incremental calls. A subclass writes the loop. Each technique has a file, minisat_*.cpp: decide,
/// propagate, analyze, minimize, restart, reduce and store.
class MinisatSearch : protected Minisat::Solver {
 public:
  ~MinisatSearch() override { reportStored(0); }

 protected:
  using ClauseRef = Minisat::CRef;
  static constexpr ClauseRef kNoClause = Minisat::CRef_Undef;

  /// What is known of a learnt clause. Its spare word in MiniSat's store indexes `lemmas_`.
  struct Lemma {
    ClauseRef ref = kNoClause;
    /// Its node in the proof graph, where there is one.
    int node = 0;
    int glue = 0;
    /// Whether it took part in a conflict since the last reduction.
    bool wasUsed = false;
    bool isAttached = true;
    /// No reduction forgets it.
    bool isPermanent = false;
  };

  /// Literals of levels up to `factLevel` count as facts: learnt clauses leave them out.
  MinisatSearch(Control& control, int factLevel) : control_(control), factLevel_(factLevel) {}

  int createVariables(int count);
  bool isTrue(Lit literal) const { return values_[literal] == Value::True; }
  bool isFalse(Lit literal) const { return values_[literal] == Value::False; }
  bool isAssigned(int variable) const { return values_[positive(variable)] != Value::Unassigned; }
  int levelOf(Lit literal) const { return level(variableOf(literal)); }
  Span<Lit> literalsOf(ClauseRef ref) const {
    const Minisat::Clause& clause = ca[ref];
    return {&static_cast<const Minisat::Lit*>(clause)->x, static_cast<size_t>(clause.size())};
  }
  void copyAssignment(Assignment& values) const;

  void assign(Lit literal, ClauseRef reason = kNoClause) {
    values_[literal] = Value::True;
    values_[negate(literal)] = Value::False;
    vardata[variableOf(literal)] = {reason, decisionLevel()};
    trail.push_(Minisat::toLit(literal));
  }
  void decide(Lit literal) {
    newDecisionLevel();
    assign(literal);
  }
  /// Chooses how to decide: by the queue after easy calls, by MiniSat's scores after harder ones.
  void startCall();
  int64_t conflictsInCall() const { return static_cast<int64_t>(conflicts - callStart_); }
  bool isOver(int64_t budget) const { return budget != kNoBudget && conflictsInCall() > budget; }
  /// Decides the most active variable; false if all are assigned.
  bool decideFreely();
  /// Returns a falsified clause, if any. The only step that may be stopped by the heartbeat.
  ClauseRef propagateUnits();
  /// Counts the work of passing over this many literals or variables in a row.
  void countSkipped(size_t count);
  void backtrack(int target);

  /// Derives the first-UIP clause into `learnt_`, asserting literal first, and returns the level
  /// where it is unit. Levels up to `givenLevels` hold no free decisions and add no glue.
  int analyzeConflict(ClauseRef conflict, int givenLevels);
  /// Stores and attaches `learnt_`, which has at least two literals.
  Lemma& storeLearnt();
  bool isRestartDue();
  /// Forgets the less useful half of the learnt clauses when enough conflicts have passed.
  bool reduceIfDue();

  ClauseRef allocate(Span<Lit> literals, bool isLearnt);
  /// The word that MiniSat keeps after a clause's literals.
  int tagOf(ClauseRef ref) {
    int tag = 0;
    std::memcpy(&tag, &ca[ref].activity(), sizeof tag);
    return tag;
  }
  void setTag(ClauseRef ref, int tag) { std::memcpy(&ca[ref].activity(), &tag, sizeof tag); }
  /// Watches the clause's first two literals.
  void attachClause(ClauseRef ref);
  bool isReason(ClauseRef ref) const {
    const Lit first = literalsOf(ref)[0];
    return isTrue(first) && reason(variableOf(first)) == ref;
  }
  /// Takes a clause out of propagation; `finishDetaching` must follow before it is attached again.
  void startDetaching(ClauseRef ref);
  void finishDetaching();
  /// Frees a clause that is the reason of nothing but facts.
  void discard(ClauseRef& ref);
  void discardLemma(Lemma& lemma);
  void garbageCollect() override;

  Control& control_;
  std::vector<ClauseRef> originals_;
  std::vector<Lemma> lemmas_;
  std::vector<Lit> learnt_;
  int learntGlue_ = 0;
  /// The clauses that `learnt_` was resolved from; kept only if `factLevel` is above 0.
  std::vector<ClauseRef> resolved_;

 private:
  // These know only MiniSat's own values and watches, for which ours stand in.
  using Minisat::Solver::assigns, Minisat::Solver::locked, Minisat::Solver::satisfied,
      Minisat::Solver::propagate, Minisat::Solver::relocAll;

  enum class Value : uint8_t { False, True, Unassigned };
  /// What `seen` says of a variable while a lemma is derived and shortened.
  enum Mark : char { Unmarked, InClause, Redundant, Needed, Traced };

  /// MiniSat allocates with `realloc`, which is not counted, so its blocks are added up from time
  /// to time.
  void weighIfDue(uint64_t newWords);
  void weigh();
  void reportStored(int64_t bytes);
  void measureDensity();
  void reportWork();
  ClauseRef visitWatches(Lit falsified);
  int searchTail(ClauseRef ref);
  void resizeSearchStarts();
  void chooseOrder(uint64_t lastCallConflicts);
  void useScores(bool isOn);
  int bestScored();
  void noteResolved(ClauseRef ref);
  void minimizeLearnt();
  bool isImplied(int variable, int depth);
  void traceRemoved(int variable);
  int countGlue(int givenLevels);
  void bumpAnalyzed(int givenLevels);
  void averageLearnt();

  int factLevel_;
  /// One for each literal, so that a look-up is a single load.
  std::vector<Value> values_;
  /// For each long clause, where the last search for a watch ended.
  std::vector<int> searchStarts_;
  DecisionQueue queue_;
  bool usesScores_ = false;
  uint64_t callStart_ = 0;
  double recentConflicts_ = 0;
  std::vector<int> freeLemmas_;
  std::vector<ClauseRef> detaching_;
  std::vector<int> analyzed_;
  std::vector<int> marked_;
  std::vector<int> stack_;
  /// For each decision level, the last conflict whose clause had a literal there.
  std::vector<uint64_t> levelStamps_;
  uint64_t reportedPropagations_ = 0;
  /// Other work since the last report, in steps that cost about as much as a propagation.
  uint64_t extraSteps_ = 0;
  /// Work since the last report that went into long clauses and lists.
  uint64_t scanWork_ = 0;
  uint64_t propagationCost_ = 1;
  double recentLength_ = 0;
  double recentGlue_ = 0;
  double longRunGlue_ = 0;
  uint64_t lastRestart_ = 0;
  uint64_t lastReduction_ = 0;
  uint64_t reductions_ = 0;
  int64_t storedBytes_ = 0;
  uint64_t addedWords_ = 0;
  uint64_t nextWeighing_ = 0;
};

}  // namespace muskit
