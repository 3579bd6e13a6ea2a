#include "binding/exports.h"
#include "binding/registry.h"
#include "cnf/blocked_clauses.h"
#include "cnf/classes.h"
#include "cnf/clause_index.h"
#include "cnf/clause_selection.h"
#include "cnf/correction_walk.h"
#include "cnf/dimacs_reader.h"
#include "cnf/dimacs_writer.h"
#include "cnf/duplicates.h"
#include "cnf/in_place_set.h"
#include "cnf/replicator.h"
#include "cnf/shared_core.h"
#include "cnf/unit_refutations.h"
#include "cnf/window.h"
#include "cnf/working_set.h"

namespace muskit::binding {
namespace {

napi_value clausesOf(napi_env env, Span<int> literals, Span<int> owners, Span<int> kept,
                     Control& control) {
  const ClauseList chosen = selectClauses(literals, owners, kept, control);
  return objectOf(
      env, {{"literals", toValue(env, chosen.literals)}, {"owners", toValue(env, chosen.owners)}});
}

napi_value finishReading(DimacsReader& reader, napi_env env) {
  const DimacsFile file = reader.finish();
  const auto toName = [env](const auto& name) {
    return objectOf(env,
                    {{"index", toValue(env, name.first)}, {"name", toValue(env, name.second)}});
  };
  const auto toText = [env](const std::string& text) { return toValue(env, text); };
  return objectOf(env, {{"dialect", toValue(env, file.dialect)},
                        {"mayBeWcnf", toValue(env, file.mayBeWcnf)},
                        {"literals", toValue(env, file.clauses.literals)},
                        {"owners", toValue(env, file.clauses.owners)},
                        {"weights", toValue(env, file.clauses.weights)},
                        {"lineJumps", toValue(env, file.clauses.lineJumps)},
                        {"variableNames", toValue(env, file.variableNames)},
                        {"size", toValue(env, file.clauses.constraints)},
                        {"names", arrayOf(env, file.names, toName)},
                        {"warnings", arrayOf(env, file.warnings, toText)}});
}

napi_value indexClauses(napi_env env, Span<int> literals, Span<int> owners) {
  const ClauseIndex index(literals, owners);
  return objectOf(env,
                  {{"starts", toValue(env, index.starts)}, {"order", toValue(env, index.order)}});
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

/// A trimmed formula, whose models `extension` completes.
std::shared_ptr<Cnf> loadExtensibleCnf(Span<int> literals, Span<int> owners, bool dedupes,
                                       ModelExtension& extension, Control& control) {
  const Cnf cnf = Cnf::load(literals, owners, control);
  const auto isRemoved =
      dedupes ? duplicatesIn(cnf, control) : std::vector<uint8_t>(cnf.clauseCount());
  return std::make_shared<Cnf>(trimmed(cnf, isRemoved, control, &extension));
}

void requireSubset(const Cnf& cnf, Span<int> subset) {
  const bool rises =
      std::adjacent_find(subset.begin(), subset.end(), std::greater_equal<>()) == subset.end();
  require(rises && (subset.empty() || (subset[0] >= 0 && *(subset.end() - 1) < cnf.size())),
          "not a sorted subset");
}

/// One group for each of the rows that end at `offsets`.
std::shared_ptr<Cnf> mergeCnf(const Cnf& cnf, Span<int> groups, Span<uint32_t> offsets,
                              Control& control) {
  const Rows classes = rowsFrom(groups, offsets);
  for (int i = 0; i < classes.size(); i++) {
    require(!classes[i].empty(), "a class is empty");
    requireSubset(cnf, classes[i]);
  }
  return std::make_shared<Cnf>(cnf.merged(classes, control));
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

/// The criticals from number `first` on.
Span<int> criticalsFrom(const CriticalFinder& finder, size_t first) {
  const Span<int> all = finder.criticals();
  return all.slice(std::min(first, all.size()), all.size());
}

std::shared_ptr<Window> makeWindow(const Cnf& cnf, Span<int> members, Span<int> core,
                                   CorrectionSets& known, Backend backend, Control& control) {
  requireSubset(cnf, members);
  return std::make_shared<Window>(cnf, members, core, known, backend, control);
}

Answer solveSubset(SubsetSolver& solver, Span<int> subset, int64_t budget) {
  return solver.solve(subset, budget);
}

int hardClauseCount(const Cnf& cnf) { return cnf.clausesOf(kHard).last; }

Class<Cnf> cnfClass() {
  return Class<Cnf>()
      .method<&Cnf::origins>("origins")
      .method<&Cnf::clauseCount>("clauseCount")
      .method<&Cnf::areFewSelectors>("areFewSelectors")
      .method<hardClauseCount>("hardClauseCount")
      .method<classesOf>("classes");
}

void exportSolvers(Napi::Object exports) {
  Class<SubsetSolver>()
      .method<&SubsetSolver::isSatisfiable>("isSatisfiable")
      .method<solveSubset>("solve")
      .method<&SubsetSolver::solveMaximum>("solveMaximum")
      .method<&SubsetSolver::improve>("improve")
      .method<&SubsetSolver::tryToMaximize>("tryToMaximize")
      .method<&SubsetSolver::core>("core")
      .method<&SubsetSolver::model>("model")
      .method<&SubsetSolver::correction>("correction")
      .method<&SubsetSolver::requireOneOf>("requireOneOf")
      .method<keepAll>("keep")
      .method<removeAll>("remove")
      .exportAs<makeSubsetSolver>(exports, "SubsetSolver");
  Class<WorkingSet>()
      .method<&WorkingSet::reset>("reset")
      .method<&WorkingSet::resetTrimmed>("resetTrimmed")
      .method<&WorkingSet::refute>("refute")
      .method<&WorkingSet::isRefuted>("isRefuted")
      .method<&WorkingSet::members>("members")
      .method<&WorkingSet::unknown>("unknown")
      .method<&WorkingSet::memberCount>("memberCount")
      .method<&WorkingSet::criticalCount>("criticalCount")
      .method<&WorkingSet::trim>("trim")
      .method<&WorkingSet::follow>("follow")
      .method<&WorkingSet::checkWitnesses>("checkWitnesses")
      .method<&WorkingSet::checkedWitnesses>("checkedWitnesses")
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
      .exportAs<
          construct<WorkingSet, const Cnf&, Backend, Rotation, bool, int64_t, int64_t, Control&>>(
          exports, "WorkingSet");
  Class<InPlaceSet>()
      .method<&InPlaceSet::reset>("reset")
      .method<&InPlaceSet::nextUnknown>("nextUnknown")
      .method<&InPlaceSet::isSatisfiableWithout>("isSatisfiableWithout")
      .method<&InPlaceSet::keepAndRotate>("keep")
      .method<&InPlaceSet::members>("members")
      .exportAs<construct<InPlaceSet, const Cnf&, SubsetSolver&, Control&>>(exports, "InPlaceSet");
  Class<SharedCore>()
      .method<&SharedCore::exchange>("exchange")
      .method<&SharedCore::members>("members")
      .method<&SharedCore::offer>("offer")
      .exportAs<Registry<SharedCore>::open<>>(exports, "SharedCore");
}

void exportEnumeration(Napi::Object exports) {
  Class<CriticalFinder>()
      .method<&CriticalFinder::advance>("advance")
      .method<&CriticalFinder::startFrom>("startFrom")
      .method<criticalsFrom>("criticalsFrom")
      .exportAs<construct<CriticalFinder, const Cnf&, Control&>>(exports, "CriticalFinder");
  Class<Window>()
      .method<&Window::advance>("advance")
      .method<&Window::someCorrection>("someCorrection")
      .method<&Window::isFindingCriticals>("isFindingCriticals")
      .method<&Window::share>("share")
      .method<&Window::claim>("claim")
      .method<&Window::listAll>("listAll")
      .exportAs<makeWindow>(exports, "Window");
  Class<UnitRefutations>()
      .method<&UnitRefutations::isDone>("isDone")
      .method<&UnitRefutations::next>("next")
      .exportAs<construct<UnitRefutations, const Cnf&, Control&>>(exports, "UnitRefutations");
  Class<CorrectionWalk>()
      .method<&CorrectionWalk::advance>("advance")
      .method<&CorrectionWalk::correction>("correction")
      .method<&CorrectionWalk::keep>("keep")
      .method<&CorrectionWalk::canRotate>("canRotate")
      .method<&CorrectionWalk::rotate>("rotate")
      .exportAs<construct<CorrectionWalk, const Cnf&, Backend, int64_t, Control&>>(
          exports, "CorrectionWalk");
  Class<Replicator>()
      .method<&Replicator::setMus>("setMus")
      .method<&Replicator::patchesFor>("patchesFor")
      .exportAs<construct<Replicator, const Cnf&, Control&>>(exports, "Replicator");
}

}  // namespace

void exportCnf(Napi::Object exports) {
  exportFunction<indexClauses>(exports, "indexClauses");
  Class<DimacsReader>()
      .method<&DimacsReader::feed>("feed")
      .method<finishReading>("finish")
      .exportAs<construct<DimacsReader, bool, Control&>>(exports, "DimacsReader");
  exportFunction<clausesOf>(exports, "selectClauses");
  exportFunction<writeDimacs>(exports, "writeDimacs");
  cnfClass().exportAs<loadCnf>(exports, "Cnf");
  Class<ModelExtension>()
      .method<&ModelExtension::extend>("extend")
      .exportAs<construct<ModelExtension>>(exports, "ModelExtension");
  cnfClass().exportAs<loadExtensibleCnf>(exports, "ExtensibleCnf");
  cnfClass().exportAs<mergeCnf>(exports, "MergedCnf");
  exportSolvers(exports);
  exportEnumeration(exports);
}

}  // namespace muskit::binding
