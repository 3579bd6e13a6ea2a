#include "binding/exports.h"
#include "circuit/aiger_reader.h"
#include "circuit/consecution.h"
#include "circuit/dead_end.h"
#include "circuit/invariant_file.h"
#include "circuit/subset_prover.h"
#include "circuit/witness.h"

// In JavaScript, the literals of an invariant count latches and not nodes.

namespace muskit::binding {
namespace {

Rows shifted(const Rows& clauses, int nodes) {
  Rows result;
  for (int i = 0; i < clauses.size(); i++) {
    for (const Lit literal : clauses[i]) result.push(literal + 2 * nodes);
    result.close();
  }
  return result;
}

napi_value readAigerFile(napi_env env, Span<uint8_t> bytes, Control& control) {
  const AigerFile file = readAiger(bytes, control);
  const auto toName = [env](const AigerFile::Symbol& symbol) {
    return objectOf(env,
                    {{"index", toValue(env, symbol.index)}, {"name", toValue(env, symbol.name)}});
  };
  return objectOf(env, {{"inputs", toValue(env, file.inputs)},
                        {"outputs", toValue(env, file.outputs)},
                        {"latches", toValue(env, file.latches)},
                        {"gates", toValue(env, file.gates)},
                        {"constraints", toValue(env, file.constraints)},
                        {"properties", toValue(env, file.properties)},
                        {"hasBadStates", toValue(env, file.hasBadStates)},
                        {"justice", toValue(env, file.justice)},
                        {"fairness", toValue(env, file.fairness)},
                        {"fileLiterals", toValue(env, file.fileLiterals)},
                        {"inputNames", arrayOf(env, file.inputNames, toName)},
                        {"constraintNames", arrayOf(env, file.constraintNames, toName)},
                        {"latchNames", arrayOf(env, file.latchNames, toName)},
                        {"propertyNames", arrayOf(env, file.propertyNames, toName)}});
}

napi_value readInvariantFile(napi_env env, Span<uint8_t> bytes, Span<int> latchLiterals,
                             Control& control) {
  const InvariantFile file = readInvariant(bytes, latchLiterals, control);
  napi_value clauses = toValue(env, file.clauses);
  napi_value lines = toValue(env, file.lines);
  if (!file.header) return objectOf(env, {{"clauses", clauses}, {"lines", lines}});
  const auto toLabel = [env](const std::string& label) { return toValue(env, label); };
  napi_value header = objectOf(env, {{"comments", toValue(env, file.header->comments)},
                                     {"labels", arrayOf(env, file.header->labels, toLabel)},
                                     {"labelsLine", toValue(env, file.header->labelsLine)},
                                     {"width", toValue(env, file.header->width)}});
  return objectOf(env, {{"clauses", clauses}, {"lines", lines}, {"header", header}});
}

std::vector<uint8_t> writePlaFile(Span<int> literals, Span<uint32_t> offsets, int latches) {
  return writePla(rowsFrom(literals, offsets), latches);
}

std::shared_ptr<Prover> makeProver(const Circuit& circuit, Control& control) {
  return std::make_shared<Prover>(Abstraction(circuit), control);
}

Rows checkedInvariant(Prover& prover, Control& control) {
  confirmInvariant(prover.model(), prover.invariant(), control);
  return shifted(prover.invariant(), -prover.model().circuit().firstLatch());
}

napi_value checkedWitness(Prover& prover, napi_env env, Control& control) {
  const Circuit& circuit = prover.model().circuit();
  const Trace trace = Simulation(circuit, control).confirm(prover.stimulus());
  return objectOf(env, {{"length", toValue(env, trace.size())},
                        {"lines", toValue(env, witnessLines(circuit, trace))}});
}

std::shared_ptr<Consecution> makeConsecution(const Circuit& circuit, Span<int> literals,
                                             Span<uint32_t> offsets, bool isStandalone,
                                             Control& control) {
  const int latches = circuit.firstGate() - circuit.firstLatch();
  for (const Lit literal : literals) {
    require(literal >= 0 && variableOf(literal) < latches, "a literal is no latch");
  }
  return std::make_shared<Consecution>(
      Abstraction(circuit), shifted(rowsFrom(literals, offsets), circuit.firstLatch()),
      isStandalone ? Consecution::Mode::Standalone : Consecution::Mode::WithProperty, control);
}

std::shared_ptr<Consecution> makeProofConsecution(SubsetProver& prover, Control& control) {
  return std::make_shared<Consecution>(prover.model(), prover.invariant(),
                                       Consecution::Mode::Strict, control);
}

void adopt(SubsetProver& prover, const Consecution& reduced) {
  prover.adopt(reduced.remainingClauses());
}

}  // namespace

void exportCircuit(Napi::Object exports) {
  exportFunction<readAigerFile>(exports, "readAiger");
  exportFunction<readInvariantFile>(exports, "readInvariant");
  exportFunction<writePlaFile>(exports, "writePla");
  exportFunction<findDeadEnd>(exports, "findDeadEnd");
  exportFunction<clashingConstraints>(exports, "clashingConstraints");
  Class<Circuit>().exportAs<construct<Circuit, int, Span<int>, Span<int>, Span<int>, int>>(
      exports, "Circuit");
  Class<Prover>()
      .method<&Prover::advance>("advance")
      .method<&Prover::depth>("depth")
      .method<&Prover::isDecidedByBmc>("isDecidedByBmc")
      .method<checkedInvariant>("checkedInvariant")
      .method<checkedWitness>("checkedWitness")
      .exportAs<makeProver>(exports, "Prover");

  Class<Consecution> consecution;
  consecution.method<&Consecution::size>("size")
      .method<&Consecution::findNotInitial>("findNotInitial")
      .method<&Consecution::assume>("assume")
      .method<&Consecution::findBroken>("findBroken")
      .method<&Consecution::supportOf>("supportOf")
      .method<&Consecution::keep>("keep")
      .method<&Consecution::drop>("drop");
  Class<Consecution>(consecution).exportAs<makeProofConsecution>(exports, "ProofConsecution");
  consecution.exportAs<makeConsecution>(exports, "Consecution");

  Class<SubsetProver>()
      .method<&SubsetProver::start>("start")
      .method<&SubsetProver::advance>("advance")
      .method<&SubsetProver::depth>("depth")
      .method<&SubsetProver::correction>("correction")
      .method<adopt>("adopt")
      .method<&SubsetProver::supportWithin>("supportWithin")
      .method<&SubsetProver::findMust>("findMust")
      .exportAs<construct<SubsetProver, const Circuit&, bool, Control&>>(exports, "SubsetProver");
}

}  // namespace muskit::binding
