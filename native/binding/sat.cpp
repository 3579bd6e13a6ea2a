#include "binding/exports.h"
#include "binding/registry.h"
#include "sat/dimacs_solver.h"

namespace muskit::binding {

void exportSat(Napi::Object exports) {
  Class<DimacsSolver>()
      .method<&DimacsSolver::setFirstTurn>("setFirstTurn")
      .method<&DimacsSolver::addClauses>("addClauses")
      .method<&DimacsSolver::solve>("solve")
      .method<&DimacsSolver::model>("model")
      .method<&DimacsSolver::core>("core")
      .exportAs<Registry<DimacsSolver>::open<Backend>>(exports, "DimacsSolver");
}

}  // namespace muskit::binding
