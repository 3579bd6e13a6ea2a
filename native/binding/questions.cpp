#include "binding/exports.h"
#include "binding/registry.h"
#include "cnf/cheapest_correction.h"
#include "cnf/session_solver.h"

namespace muskit::binding {
namespace {

napi_value sessionClauses(SessionSolver& solver, napi_env env, Span<int> constraints) {
  const ClauseList list = solver.clausesOf(constraints);
  return objectOf(
      env, {{"literals", toValue(env, list.literals)}, {"owners", toValue(env, list.owners)}});
}

}  // namespace

void exportQuestions(Napi::Object exports) {
  Class<SessionSolver>()
      .method<&SessionSolver::acquire>("acquire")
      .method<&SessionSolver::release>("release")
      .method<&SessionSolver::isLoaded>("isLoaded")
      .method<&SessionSolver::load>("load")
      .method<&SessionSolver::hardClauseCount>("hardClauseCount")
      .method<&SessionSolver::solve>("solve")
      .method<&SessionSolver::coreConstraints>("coreConstraints")
      .method<&SessionSolver::coreLiterals>("coreLiterals")
      .method<&SessionSolver::model>("model")
      .method<&SessionSolver::falsified>("falsified")
      .method<&SessionSolver::trueAmong>("trueAmong")
      .method<sessionClauses>("clausesOf")
      .exportAs<Registry<SessionSolver>::open<Backend>>(exports, "SessionSolver");
  Class<CheapestCorrection>()
      .method<&CheapestCorrection::advance>("advance")
      .method<&CheapestCorrection::isDone>("isDone")
      .method<&CheapestCorrection::model>("model")
      .method<&CheapestCorrection::lowerBound>("lowerBound")
      .exportAs<construct<CheapestCorrection, const Cnf&, Span<double>, Backend, Control&>>(
          exports, "CheapestCorrection");
}

}  // namespace muskit::binding
