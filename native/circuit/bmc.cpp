#include "circuit/bmc.h"

namespace muskit {
namespace {

/// Deeper unrollings are left to IC3, whose memory does not grow with the depth.
constexpr int64_t kMostBytes = int64_t{128} << 20;
/// Few enough that a turn ends close to its budget.
constexpr int64_t kConflictsPerCall = 100;

}  // namespace

Bmc::Bmc(const Abstraction& model, Control& control)
    : model_(model),
      control_(control),
      solver_(control),
      unrolling_(model, solver_, Unrolling::Start::InitialState, control) {}

std::optional<Trace> Bmc::advance(uint64_t work) {
  const uint64_t end = control_.work() + work;
  while (control_.work() < end && unrolling_.bytes() < kMostBytes) {
    unrolling_.assertConstraints(step_);
    const Lit bad = unrolling_.at(step_, model_.circuit().bad());
    control_.spend(model_.circuit().nodeCount() / 16 + 16);
    control_.countSatCall();
    const Answer answer = solver_.solve({{bad}, {}, {}, kConflictsPerCall});
    if (answer == Answer::Satisfiable) return stimulus();
    if (answer == Answer::Unknown) continue;
    solver_.addClause({negate(bad)});
    step_++;
  }
  return std::nullopt;
}

Trace Bmc::stimulus() {
  Trace trace(step_ + 1, std::vector<bool>(model_.circuit().nodeCount()));
  for (int step = 0; step <= step_; step++) {
    for (int node = 1; node < sizeOf(trace[step]); node++) {
      const Lit literal = unrolling_.find(step, node);
      trace[step][node] = literal != kNoLit && solver_.value(literal);
    }
  }
  return trace;
}

}  // namespace muskit
