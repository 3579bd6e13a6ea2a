#include "sat/solver.h"

#include "sat/cadical_solver.h"
#include "sat/escalating_solver.h"
#include "sat/minisat_solver.h"

namespace muskit {

std::unique_ptr<SatSolver> makeSolver(Backend backend, Control& control) {
  if (backend == Backend::Minisat) return std::make_unique<MinisatSolver>(control);
  if (backend == Backend::Cadical) return makeCadicalSolver(control);
  return makeEscalatingSolver(control, {});
}

}  // namespace muskit
