// MiniSat has the cheaper calls and CaDiCaL the stronger search, and a formula's shape does not
// tell which will answer sooner. So in a hard call they take equal turns of growing work, which
// costs about twice what the better one needs (a portfolio: Huberman, Lukose and Hogg 1997). Each
// keeps its lemmas from turn to turn, and the one that answers leads in the next call.
//
// Turns are counted in work and not in time, so every run takes the same steps. CaDiCaL is not even
// made until a call outlasts MiniSat's first turn.
#include "sat/escalating_solver.h"

#include <algorithm>

#include "sat/cadical_solver.h"
#include "sat/minisat_solver.h"

namespace muskit {
namespace {

/// Each round is longer by one part in this many. The loser's last turn is wasted, so growth is
/// slow.
constexpr uint64_t kTurnGrowth = 4;
/// On industrial formulas CaDiCaL does about this much work in the time that MiniSat does one unit.
constexpr double kCadicalPace = 1.5;
/// With many assumptions, lemmas grow long with them. MiniSat's work then counts mere reading, and
/// CaDiCaL sorts and bumps them uncounted. So MiniSat's turns grow by one for this many, up to a
/// limit.
constexpr size_t kAssumptionsPerTurn = 500;
constexpr size_t kMostTurns = 16;

class EscalatingSolver final : public SatSolver {
 public:
  EscalatingSolver(Control& control, FirstTurn firstTurn)
      : control_(control), firstTurn_(firstTurn), minisat_(control) {}

  int addVariables(int count) override {
    if (!cadical_) return minisat_.addVariables(count);
    // CaDiCaL may have added variables for itself, whose numbers MiniSat must skip.
    const int first = cadical_->addVariables(count);
    minisat_.addVariables(first + count - minisat_.variableCount());
    return first;
  }

  void addClause(Span<Lit> clause) override {
    minisat_.addClause(clause);
    if (cadical_) cadical_->addClause(clause);
  }

  void setPhase(Lit literal) override {
    minisat_.setPhase(literal);
    if (cadical_) cadical_->setPhase(literal);
  }

  bool probe(Lit literal, std::vector<Lit>& implied) override {
    return minisat_.probe(literal, implied);
  }

  bool value(Lit literal) override { return latest_->value(literal); }
  void readModel(Assignment& model) override { latest_->readModel(model); }
  const std::vector<Lit>& core() const override { return latest_->core(); }

  int64_t conflictCount() const override {
    return minisat_.conflictCount() + (cadical_ ? cadical_->conflictCount() : 0);
  }

  Answer solve(const Query& query) override {
    if (!query.decides) return (latest_ = &minisat_)->solve(query);
    Query rest = query;
    uint64_t turn = firstTurn_.work + firstTurn_.workPerWord * minisat_.storedWords();
    if (leader_ != &minisat_) {
      // Easy calls often follow a hard one, and even for those CaDiCaL visits every variable.
      const Answer answer = takeTurn(minisat_, rest, std::min(turn, cadicalTurn_ / 2));
      if (answer != Answer::Unknown || isSpent(rest)) return answer;
    }
    for (SatSolver* solver = leader_;; solver = &rivalOf(*solver)) {
      const Answer answer = takeTurn(*solver, rest, turn);
      if (answer != Answer::Unknown) leader_ = solver;
      if (answer != Answer::Unknown || isSpent(rest)) return answer;
      if (solver != leader_) turn += turn / kTurnGrowth + 1;
    }
  }

 private:
  /// Takes the conflicts of the turn off the budget in `rest`.
  Answer takeTurn(SatSolver& solver, Query& rest, uint64_t work) {
    const uint64_t start = control_.work();
    const int64_t before = solver.conflictCount();
    Query part = rest;
    const size_t turns = std::min(kMostTurns, 1 + rest.assumptions.size() / kAssumptionsPerTurn);
    const double pace = &solver == &minisat_ ? static_cast<double>(turns) : kCadicalPace;
    part.deadline =
        std::min(rest.deadline, start + static_cast<uint64_t>(pace * static_cast<double>(work)));
    latest_ = &solver;
    const Answer answer = solver.solve(part);
    if (&solver != &minisat_) cadicalTurn_ = control_.work() - start;
    if (rest.conflicts != kNoBudget) {
      rest.conflicts = std::max<int64_t>(0, rest.conflicts - (solver.conflictCount() - before));
    }
    return answer;
  }

  bool isSpent(const Query& rest) const {
    return rest.conflicts == 0 || control_.work() > rest.deadline;
  }

  SatSolver& rivalOf(const SatSolver& solver) {
    if (&solver != &minisat_) return minisat_;
    if (!cadical_) {
      // A heartbeat that throws must not leave half a copy behind.
      auto copy = makeCadicalSolver(control_);
      minisat_.copyTo(*copy);
      cadical_ = std::move(copy);
    }
    return *cadical_;
  }

  Control& control_;
  FirstTurn firstTurn_;
  MinisatSolver minisat_;
  std::unique_ptr<SatSolver> cadical_;
  /// The solver with the first full turn of a call, and the one that had the latest turn.
  SatSolver* leader_ = &minisat_;
  SatSolver* latest_ = &minisat_;
  /// The work of CaDiCaL's latest turn.
  uint64_t cadicalTurn_ = 0;
};

}  // namespace

std::unique_ptr<SatSolver> makeEscalatingSolver(Control& control, FirstTurn firstTurn) {
  return std::make_unique<EscalatingSolver>(control, firstTurn);
}

}  // namespace muskit
