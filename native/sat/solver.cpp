#include "sat/solver.h"

#include "sat/cadical_solver.h"
#include "sat/minisat_solver.h"

namespace muskit {
namespace {

/// MiniSat has the cheaper calls, CaDiCaL the stronger search. One hard call decides for good.
class EscalatingSolver final : public SatSolver {
 public:
  explicit EscalatingSolver(Control& control)
      : control_(control), minisat_(std::make_unique<MinisatSolver>(control)) {}

  int addVariables(int count) override { return current().addVariables(count); }
  void addClause(Span<Lit> clause) override { current().addClause(clause); }
  void setPhase(Lit literal) override { current().setPhase(literal); }
  bool value(Lit literal) override { return current().value(literal); }
  void readModel(Assignment& model) override { current().readModel(model); }
  const std::vector<Lit>& core() const override { return current().core(); }

  Answer solve(const Query& query) override {
    const bool isBounded = query.conflicts != kNoBudget;
    if (cadical_ || (isBounded && query.conflicts <= kHardCall)) return current().solve(query);
    Query part = query;
    part.conflicts = kHardCall;
    const Answer answer = minisat_->solve(part);
    if (answer != Answer::Unknown) return answer;

    auto successor = makeCadicalSolver(control_);
    minisat_->copyTo(*successor);
    cadical_ = std::move(successor);
    minisat_.reset();
    part.conflicts = isBounded ? query.conflicts - kHardCall : kNoBudget;
    return cadical_->solve(part);
  }

 private:
  /// Conflicts in one call, some seconds' worth: by then inprocessing repays its overhead.
  static constexpr int64_t kHardCall = 100'000;

  SatSolver& current() const { return cadical_ ? *cadical_ : *minisat_; }

  Control& control_;
  std::unique_ptr<MinisatSolver> minisat_;
  std::unique_ptr<SatSolver> cadical_;
};

}  // namespace

std::unique_ptr<SatSolver> makeSolver(Backend backend, Control& control) {
  if (backend == Backend::Minisat) return std::make_unique<MinisatSolver>(control);
  if (backend == Backend::Cadical) return makeCadicalSolver(control);
  return std::make_unique<EscalatingSolver>(control);
}

}  // namespace muskit
