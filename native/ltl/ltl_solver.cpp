#include "ltl/ltl_solver.h"

#include "base/sorted_sets.h"
#include "circuit/consecution.h"
#include "circuit/prover.h"

namespace muskit {
namespace {

/// Beyond this the unrolling would take more memory than it is worth.
constexpr int64_t kMostUnrolledNodes = 4'000'000;

/// A missed deadline shows in a prefix, while IC3 would need lemmas for each pair of its steps.
bool hasNoRunOf(int steps, const Circuit& circuit, Control& control) {
  if (int64_t{steps} * circuit.nodeCount() > kMostUnrolledNodes) return false;
  const Abstraction model(circuit);
  MinisatSolver solver(control);
  Unrolling unrolling(model, solver, Unrolling::Start::InitialState, control);
  for (int step = 0; step <= steps; step++) unrolling.assertConstraints(step);
  return solver.solve({}) == Answer::Unsatisfiable;
}

}  // namespace

LtlSolver::LtlSolver(Span<int> nodes, Span<Lit> roots, Control& control)
    : formulas_(nodes, roots), control_(control), search_(formulas_, control) {}

bool LtlSolver::isSatisfiable(Span<int> subset, bool isGrowing) {
  const std::vector<int> others = isGrowing ? complement(size(), subset) : std::vector<int>();
  if (std::optional<Lasso> model = search_.find(subset, others)) {
    accept(std::move(*model), subset);
    return true;
  }
  core_ = search_.core();
  if (search_.refutes(subset)) {
    core_ = search_.core();
    return false;
  }
  // Each long model of the suspects either serves the whole subset or shows a member that it
  // breaks.
  for (std::optional<Lasso> model; (model = decide(core_));) {
    search_.reach(sizeOf(model->letters));
    accept(std::move(*model), core_);
    if (intersect(correction_, subset).empty()) return true;
    if ((model = search_.find(subset, others))) {
      accept(std::move(*model), subset);
      return true;
    }
    core_ = unite(core_, unite(search_.core(), intersect(correction_, subset)));
  }
  search_.exclude(core_);
  return false;
}

/// A model of any length, or nothing if a prefix or a checked invariant shows that there is none.
std::optional<Lasso> LtlSolver::decide(Span<int> subset) {
  const Tableau tableau = Tableau::of(formulas_, subset, Tableau::Activation::Always, control_);
  if (hasNoRunOf(formulas_.horizonOf(subset), tableau.circuit, control_)) return std::nullopt;
  Prover prover(Abstraction(tableau.circuit), control_);
  Prover::Result result = Prover::Result::Open;
  while (result == Prover::Result::Open) result = prover.advance();
  if (result == Prover::Result::Safe) {
    confirmInvariant(prover.model(), prover.invariant(), control_);
    return std::nullopt;
  }
  const Trace run = Simulation(tableau.circuit, control_).confirm(prover.stimulus());
  return tableau.lassoOf(sizeOf(run) - 1, [&](int step, int input) { return run[step][input]; });
}

void LtlSolver::accept(Lasso model, Span<int> subset) {
  model_ = std::move(model);
  correction_ = formulas_.brokenBy(model_, control_);
  require(intersect(correction_, subset).empty(), "a lasso failed its check");
}

}  // namespace muskit
