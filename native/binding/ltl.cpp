#include "binding/exports.h"
#include "ltl/ltl_solver.h"

namespace muskit::binding {
namespace {

napi_value modelOf(LtlSolver& solver, napi_env env) {
  const auto toLetter = [env](const std::vector<int>& atoms) { return toValue(env, atoms); };
  return objectOf(env, {{"loopStart", toValue(env, solver.model().loopStart)},
                        {"letters", arrayOf(env, solver.model().letters, toLetter)}});
}

}  // namespace

void exportLtl(Napi::Object exports) {
  Class<LtlSolver>()
      .method<&LtlSolver::isSatisfiable>("isSatisfiable")
      .method<modelOf>("model")
      .method<&LtlSolver::correction>("correction")
      .method<&LtlSolver::core>("core")
      .exportAs<construct<LtlSolver, Span<int>, Span<int>, Control&>>(exports, "LtlSolver");
}

}  // namespace muskit::binding
