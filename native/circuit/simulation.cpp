#include "circuit/simulation.h"

#include "base/error.h"

namespace muskit {

Simulation::Simulation(const Circuit& circuit, Control& control)
    : circuit_(circuit),
      control_(control),
      cone_(Abstraction(circuit).cone()),
      cuts_(circuit.nodeCount()),
      values_(circuit.nodeCount()) {
  for (const int node : cone_) {
    if (circuit.isLatch(node)) latches_.push_back(node);
  }
  nextValues_.resize(latches_.size());
}

void Simulation::cutLike(const Abstraction& model) {
  for (const int node : cone_) cuts_[node] = model.isCut(node) ? kAllLanes : 0;
}

void Simulation::loadLatches(int step) {
  for (size_t i = 0; i < latches_.size(); i++) {
    const Lanes initial = circuit_.reset(latches_[i]) == Reset::One ? kAllLanes : 0;
    values_[latches_[i]] = step == 0 ? initial : nextValues_[i];
  }
}

Lanes Simulation::finishStep(int step) {
  control_.spend(1 + cone_.size() / 16);
  if (step == 0) alive_ = kAllLanes;
  for (const Lit constraint : circuit_.constraints()) alive_ &= valueOf(constraint);
  for (size_t i = 0; i < latches_.size(); i++) nextValues_[i] = valueOf(circuit_.next(latches_[i]));
  return alive_ & valueOf(circuit_.bad());
}

std::vector<bool> Simulation::valuesIn(int lane) const {
  std::vector<bool> values(values_.size());
  for (const int node : cone_) values[node] = (values_[node] >> lane & 1) != 0;
  return values;
}

Trace Simulation::confirm(const Trace& stimulus) {
  std::optional<Trace> trace = record(sizeOf(stimulus), 0, everyLaneOf(stimulus));
  if (!trace) throw std::logic_error("a counterexample failed its check");
  return std::move(*trace);
}

bool Simulation::obeys(const Trace& trace, int node) const {
  const auto holds = [&](int step, Lit literal) {
    return trace[step][variableOf(literal)] != isNegative(literal);
  };
  for (int step = 0; step < sizeOf(trace); step++) {
    const bool value = trace[step][node];
    if (circuit_.isGate(node)) {
      if (value != (holds(step, circuit_.left(node)) && holds(step, circuit_.right(node)))) {
        return false;
      }
    } else if (step > 0 ? value != holds(step - 1, circuit_.next(node))
                        : circuit_.isInitially(value ? negative(node) : positive(node))) {
      return false;
    }
  }
  return true;
}

}  // namespace muskit
