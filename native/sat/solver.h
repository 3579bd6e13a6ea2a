#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/control.h"
#include "base/span.h"
#include "sat/literal.h"

namespace muskit {

enum class Answer { Unknown, Satisfiable, Unsatisfiable };
enum class Backend { Auto, Minisat, Cadical };

constexpr int64_t kNoBudget = -1;
/// More propagations than any run makes, and few enough to add to a count.
constexpr uint64_t kNoLimit = uint64_t{1} << 60;

/// One call to a solver. Nothing in it outlasts the call.
struct Query {
  /// Calls are faster when they start with the same assumptions as the call before.
  Span<Lit> assumptions = {};
  /// If not empty, one more clause.
  Span<Lit> oneOf = {};
  /// The model makes a subset of these true that no other model can extend.
  Span<Lit> preferred = {};
  /// After this many conflicts the answer is Unknown.
  int64_t conflicts = kNoBudget;
  /// Soon after `Control::work` has passed this, the answer is Unknown.
  uint64_t deadline = UINT64_MAX;
  /// A hint that most calls start with this many of the assumptions.
  size_t stable = 0;
  /// If false, the answer may be Unknown as soon as the assumptions have been propagated.
  bool decides = true;
};

/// An incremental SAT solver. A heartbeat that throws leaves it usable.
class SatSolver {
 public:
  SatSolver() = default;
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  virtual ~SatSolver() = default;

  /// Adds `count` variables and returns the first. Literals may name existing variables only.
  virtual int addVariables(int count) = 0;
  /// Any clause will do: empty, tautological or with repeats. Ends the last answer.
  virtual void addClause(Span<Lit> clause) = 0;
  /// Decide the variable this way whenever there is a choice. MiniSat always does, CaDiCaL mostly.
  virtual void setPhase(Lit literal) = 0;
  virtual Answer solve(const Query& query) = 0;
  /// Appends some literals that follow from `literal` by unit propagation. False if that refutes
  /// it. Ends the last answer.
  virtual bool probe(Lit /*literal*/, std::vector<Lit>& /*implied*/) { return true; }

  /// Requires that the last answer, not yet ended, is Satisfiable.
  virtual bool value(Lit literal) = 0;
  /// Fills `model` from the first variables. Requires the same as `value`.
  virtual void readModel(Assignment& model) = 0;
  /// Assumptions that suffice for the last answer, which must be Unsatisfiable.
  virtual const std::vector<Lit>& core() const = 0;
  /// The conflicts of all calls so far.
  virtual int64_t conflictCount() const = 0;

  Lit newLiteral() { return positive(addVariables(1)); }
};

/// `Backend::Auto` starts as MiniSat, and lets CaDiCaL take turns with it in a hard call.
std::unique_ptr<SatSolver> makeSolver(Backend backend, Control& control);

}  // namespace muskit
