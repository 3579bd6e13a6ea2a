#include "binding/exports.h"
#include "cnf/blocked_clauses.h"
#include "cnf/dimacs_reader.h"
#include "cnf/dimacs_writer.h"
#include "cnf/duplicates.h"
#include "cnf/replicator.h"
#include "cnf/window.h"
#include "cnf/working_set.h"

namespace muskit::binding {
namespace {

napi_value finishReading(DimacsReader& reader, napi_env env) {
  const DimacsFile file = reader.finish();
  const auto toName = [env](const auto& name) {
    return objectOf(env,
                    {{"index", toValue(env, name.first)}, {"name", toValue(env, name.second)}});
  };
  const auto toText = [env](const std::string& text) { return toValue(env, text); };
  return objectOf(env, {{"dialect", toValue(env, file.dialect)},
                        {"literals", toValue(env, file.clauses.literals)},
                        {"owners", toValue(env, file.clauses.owners)},
                        {"weights", toValue(env, file.clauses.weights)},
                        {"size", toValue(env, file.clauses.constraints)},
                        {"names", arrayOf(env, file.names, toName)},
                        {"warnings", arrayOf(env, file.warnings, toText)}});
}

std::shared_ptr<Cnf> loadCnf(Span<int> literals, Span<int> owners, bool dedupes, bool trims,
                             Control& control) {
  Cnf cnf = Cnf::load(literals, owners, control);
  if (!dedupes && !trims) return std::make_shared<Cnf>(std::move(cnf));
  const auto isRemoved =
      dedupes ? duplicatesIn(cnf, control) : std::vector<uint8_t>(cnf.clauseCount());
  return std::make_shared<Cnf>(trims ? trimmed(cnf, isRemoved, control)
                                     : cnf.without(isRemoved, control));
}

void requireSubset(const Cnf& cnf, Span<int> subset) {
  const bool rises =
      std::adjacent_find(subset.begin(), subset.end(), std::greater_equal<>()) == subset.end();
  require(rises && (subset.empty() || (subset[0] >= 0 && *(subset.end() - 1) < cnf.size())),
          "not a sorted subset");
}

/// A solver for part of a formula. Its indices are places in `subset`.
std::shared_ptr<SubsetSolver> makeSubsetSolver(const Cnf& cnf, Span<int> subset, Backend backend,
                                               Control& control) {
  requireSubset(cnf, subset);
  if (sizeOf(subset) == cnf.size()) return std::make_shared<SubsetSolver>(cnf, backend, control);
  struct Owner {
    Owner(Cnf restricted, Backend backend, Control& control)
        : part(std::move(restricted)), solver(part, backend, control) {}
    Cnf part;
    SubsetSolver solver;
  };
  const auto owner = std::make_shared<Owner>(cnf.restrictedTo(subset, control), backend, control);
  return {owner, &owner->solver};
}

void removeAll(SubsetSolver& solver, Span<int> groups) {
  for (const int group : groups) solver.remove(group);
}

void keepAll(SubsetSolver& solver, Span<int> groups) {
  for (const int group : groups) solver.keep(group);
}

std::shared_ptr<Window> makeWindow(const Cnf& cnf, Span<int> members, Backend backend,
                                   Control& control) {
  requireSubset(cnf, members);
  return std::make_shared<Window>(cnf, members, backend, control);
}

void exportSolvers(Napi::Object exports) {
  Class<SubsetSolver>()
      .method<&SubsetSolver::isSatisfiable>("isSatisfiable")
      .method<&SubsetSolver::solveMaximal>("solveMaximal")
      .method<&SubsetSolver::solveMaximum>("solveMaximum")
      .method<&SubsetSolver::improve>("improve")
      .method<&SubsetSolver::core>("core")
      .method<&SubsetSolver::correction>("correction")
      .method<&SubsetSolver::requireOneOf>("requireOneOf")
      .method<keepAll>("keep")
      .method<removeAll>("remove")
      .exportAs<makeSubsetSolver>(exports, "SubsetSolver");
  Class<WorkingSet>()
      .method<&WorkingSet::reset>("reset")
      .method<&WorkingSet::refute>("refute")
      .method<&WorkingSet::isRefuted>("isRefuted")
      .method<&WorkingSet::members>("members")
      .method<&WorkingSet::memberCount>("memberCount")
      .method<&WorkingSet::nextUnknown>("nextUnknown")
      .method<&WorkingSet::isSatisfiableWithout>("isSatisfiableWithout")
      .method<&WorkingSet::keepAndRotate>("keepAndRotate")
      .method<&WorkingSet::keep>("keep")
      .method<&WorkingSet::drop>("drop")
      .method<&WorkingSet::satisfyCriticals>("satisfyCriticals")
      .method<&WorkingSet::improve>("improve")
      .method<&WorkingSet::correction>("correction")
      .method<&WorkingSet::findCritical>("findCritical")
      .method<&WorkingSet::correctionOfFormula>("correctionOfFormula")
      .exportAs<construct<WorkingSet, const Cnf&, Backend, Rotation, bool, Control&>>(exports,
                                                                                      "WorkingSet");
}

void exportEnumeration(Napi::Object exports) {
  Class<CorrectionFinder>()
      .method<&CorrectionFinder::findMore>("findMore")
      .method<&CorrectionFinder::news>("news")
      .exportAs<construct<CorrectionFinder, const Cnf&, Backend, Control&>>(exports,
                                                                            "CorrectionFinder");
  Class<Window>()
      .method<&Window::inherit>("inherit")
      .method<&Window::findCorrections>("findCorrections")
      .method<&Window::correctionCount>("correctionCount")
      .method<&Window::share>("share")
      .method<&Window::claim>("claim")
      .method<&Window::listAll>("listAll")
      .exportAs<makeWindow>(exports, "Window");
  Class<Replicator>()
      .method<&Replicator::setMus>("setMus")
      .method<&Replicator::patchesFor>("patchesFor")
      .exportAs<construct<Replicator, const Cnf&, Control&>>(exports, "Replicator");
}

}  // namespace

void exportCnf(Napi::Object exports) {
  Class<DimacsReader>()
      .method<&DimacsReader::feed>("feed")
      .method<finishReading>("finish")
      .exportAs<construct<DimacsReader, bool, Control&>>(exports, "DimacsReader");
  exportFunction<writeDimacs>(exports, "writeDimacs");
  Class<Cnf>().method<&Cnf::origins>("origins").exportAs<loadCnf>(exports, "Cnf");
  exportSolvers(exports);
  exportEnumeration(exports);
}

}  // namespace muskit::binding
