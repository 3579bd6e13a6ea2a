// Whatever the reader accepts must be a circuit: no literal out of range, and no cycle.
#include "circuit/aiger_reader.h"
#include "fuzz.h"

namespace muskit::fuzz {
namespace {

void checkShape(const AigerFile& file) {
  const int latches = sizeOf(file.latches) / 2;
  const int firstGate = 1 + file.inputs + latches;
  const int nodes = firstGate + sizeOf(file.gates) / 2;
  const auto requireBelow = [](Lit literal, int node) {
    require(literal >= 0 && variableOf(literal) < node, "a literal is out of range");
  };
  for (int i = 0; i < sizeOf(file.gates); i++) requireBelow(file.gates[i], firstGate + i / 2);
  for (int i = 0; i < sizeOf(file.latches); i += 2) requireBelow(file.latches[i], nodes);
  for (const Lit literal : file.constraints) requireBelow(literal, nodes);
  for (const Lit literal : file.properties) requireBelow(literal, nodes);
  require(!file.properties.empty(), "there is no property");
  require(sizeOf(file.fileLiterals) == nodes - 1 - file.inputs, "a node has no literal");
  for (const auto& symbol : file.latchNames) require(symbol.index < latches, "a name has no latch");
  for (const auto& symbol : file.propertyNames) {
    require(symbol.index < sizeOf(file.properties), "a name has no property");
  }
}

}  // namespace
}  // namespace muskit::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  muskit::fuzz::refusalOf([&](muskit::Control& control) {
    muskit::fuzz::checkShape(muskit::readAiger({data, size}, control));
  });
  return 0;
}
