#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/control.h"
#include "circuit/circuit.h"

namespace muskit {

/// One bit for each of 64 runs.
using Lanes = uint64_t;
constexpr int kLaneCount = 64;
constexpr Lanes kAllLanes = ~Lanes{0};

/// For each step, a value for each node. Inputs, cut nodes and free resets decide the rest.
using Trace = std::vector<std::vector<bool>>;

/// Runs the cone of influence of a circuit on 64 stimuli at once.
class Simulation {
 public:
  Simulation(const Circuit& circuit, Control& control);

  const std::vector<int>& cone() const { return cone_; }
  /// In these lanes the node acts as an input.
  void cut(int node, Lanes lanes) { cuts_[node] = lanes; }
  void cutLike(const Abstraction& model);

  /// The lanes that reach a bad state within `length` steps, keeping the constraints until then.
  /// `given(step, node)` has the values of the nodes that nothing defines.
  template <class Given>
  Lanes run(int length, Given given) {
    Lanes failed = 0;
    for (int step = 0; step < length && (step == 0 || (alive_ & ~failed) != 0); step++) {
      failed |= advance(step, given);
    }
    return failed;
  }

  /// All values of one lane up to its first bad state, if it has one.
  template <class Given>
  std::optional<Trace> record(int length, int lane, Given given) {
    Trace trace;
    for (int step = 0; step < length; step++) {
      const Lanes failed = advance(step, given);
      trace.push_back(valuesIn(lane));
      if ((failed >> lane & 1) != 0) return trace;
    }
    return std::nullopt;
  }

  /// The whole of a run that an engine claims to be a counterexample. Throws if it is none.
  Trace confirm(const Trace& stimulus);
  /// Whether a latch or gate has the values that its definition gives, all through a whole run.
  bool obeys(const Trace& trace, int node) const;

  /// One step of `run`, for a caller that looks at the values.
  template <class Given>
  Lanes advance(int step, Given& given) {
    loadLatches(step);
    for (const int node : cone_) {
      Lanes value = values_[node];
      Lanes free = cuts_[node];
      if (circuit_.isGate(node)) {
        value = valueOf(circuit_.left(node)) & valueOf(circuit_.right(node));
      } else if (!circuit_.isLatch(node) || (step == 0 && circuit_.reset(node) == Reset::Free)) {
        free = kAllLanes;
      }
      values_[node] = free == 0 ? value : (value & ~free) | (given(step, node) & free);
    }
    return finishStep(step);
  }
  Lanes valueOf(Lit literal) const { return values_[variableOf(literal)] ^ -Lanes(literal & 1); }
  Lanes alive() const { return alive_; }

 private:
  std::vector<bool> valuesIn(int lane) const;
  void loadLatches(int step);
  Lanes finishStep(int step);

  const Circuit& circuit_;
  Control& control_;
  std::vector<int> cone_;
  std::vector<int> latches_;
  std::vector<Lanes> cuts_;
  std::vector<Lanes> values_;
  std::vector<Lanes> nextValues_;
  /// The lanes that have kept the constraints so far.
  Lanes alive_ = kAllLanes;
};

/// Gives every lane the values of one trace.
inline auto everyLaneOf(const Trace& trace) {
  return [&trace](int step, int node) { return trace[step][node] ? kAllLanes : 0; };
}

}  // namespace muskit
