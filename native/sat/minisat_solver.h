#pragma once

#include <vector>

#include "sat/minisat_search.h"

namespace muskit {

/// Our search on MiniSat's clause store, for many calls with many assumptions.
///
/// The trail survives between calls, and only the assumptions that changed are propagated, all
/// on one level. Above them come one literal of the call's own clause, then the preferred
/// literals, then free decisions. A preferred literal is therefore false only if those before it
/// imply that, so the first model found is maximal.
class MinisatSolver final : public SatSolver, MinisatSearch {
 public:
  explicit MinisatSolver(Control& control) : MinisatSearch(control, 0) {}

  int addVariables(int count) override { return createVariables(count); }
  void addClause(Span<Lit> clause) override;
  void setPhase(Lit literal) override;
  Answer solve(const Query& query) override;
  bool probe(Lit literal, std::vector<Lit>& implied) override;
  bool value(Lit literal) override { return isTrue(literal); }
  void readModel(Assignment& values) override { copyAssignment(values); }
  const std::vector<Lit>& core() const override { return core_; }
  int64_t conflictCount() const override { return static_cast<int64_t>(conflicts); }

  int variableCount() const { return nVars(); }
  /// The size of the clause store.
  uint64_t storedWords() const { return ca.size() - ca.wasted(); }
  /// Gives a new solver the same variables, clauses and phases.
  void copyTo(SatSolver& other);

 private:
  enum class Step { Decided, Nothing, Failed };

  int assumptionLevels() const { return sizeOf(levelEnds_); }
  int givenLevels() const { return assumptionLevels() + sizeOf(preferredAt_) + oneOfLevels_; }
  void retreat(int target);
  void attachUnderTrail();
  size_t keepSharedAssumptions(Span<Lit> wanted);
  Answer search(const Query& query, size_t shared);
  bool resolveConflict(ClauseRef conflict);
  Step assumeUpTo(Span<Lit> wanted, size_t end);
  Step decideOneOf(Span<Lit> oneOf);
  bool decidePreferred(Span<Lit> preferred);
  void explain(Span<Lit> falsified);
  void simplifyIfDue();
  bool simplifyClause(ClauseRef ref);

  /// The assumptions on the trail, and how many of them each level completes.
  std::vector<Lit> assumed_;
  std::vector<size_t> levelEnds_;
  /// Literals of the call's clause before this one are false under the assumptions.
  size_t oneOfCursor_ = 0;
  bool isOneOfDone_ = false;
  int oneOfLevels_ = 0;
  /// For each level of a preferred literal, its place in the list.
  std::vector<size_t> preferredAt_;
  size_t preferredCursor_ = 0;

  std::vector<Lit> core_;
  std::vector<Lit> clause_;
  int simplifiedFacts_ = 0;
  uint64_t nextSimplification_ = 0;
};

}  // namespace muskit
