#include "circuit/aiger_numbering.h"

#include <string>

#include "base/span.h"

namespace muskit {
namespace {

[[noreturn]] void refuse(WrittenLiteral written, const std::string& cause) {
  throw ParseError("literal " + std::to_string(written.literal) + " " + cause, written.place);
}

}  // namespace

void AigerNumbering::define(WrittenLiteral written, int meaning) {
  if (written.literal < 2) refuse(written, "is a constant and cannot be defined");
  if (isNegative(written.literal)) refuse(written, "is negated; only even ones can be defined");
  if (!meanings_.emplace(variableOf(written.literal), meaning).second) {
    refuse(written, "is defined twice");
  }
}

int AigerNumbering::meaningOf(WrittenLiteral written) const {
  const auto found = meanings_.find(variableOf(written.literal));
  if (found == meanings_.end()) refuse(written, "is no input, latch or gate");
  return found->second;
}

void AigerNumbering::addGate(const Gate& gate) {
  define(gate.output, ~sizeOf(gates_));
  gates_.push_back(gate);
}

std::vector<AigerNumbering::Gate> AigerNumbering::sortGates(Control& control) {
  std::vector<Gate> sorted;
  std::vector<uint8_t> wasEntered(gates_.size());
  std::vector<int> path;
  const auto enter = [&](WrittenLiteral written) {
    const int meaning = meaningOf(written);
    if (meaning >= 0) return false;
    if (wasEntered[~meaning] != 0) refuse(written, "depends on itself through gates alone");
    wasEntered[~meaning] = 1;
    path.push_back(~meaning);
    return true;
  };
  for (const Gate& root : gates_) {
    enter(root.output);
    while (!path.empty()) {
      control.spend(4);
      const Gate& gate = gates_[path.back()];
      if (enter(gate.left) || enter(gate.right)) continue;
      meanings_[variableOf(gate.output.literal)] = nodes_++;
      sorted.push_back(gate);
      path.pop_back();
    }
  }
  return sorted;
}

Lit AigerNumbering::renumbered(WrittenLiteral written) const {
  return positive(meaningOf(written)) + (written.literal & 1);
}

}  // namespace muskit
