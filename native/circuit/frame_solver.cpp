#include "circuit/frame_solver.h"

#include <algorithm>

namespace muskit {

FrameSolver::FrameSolver(const Abstraction& model, Unrolling::Start start, Control& control)
    : circuit_(model.circuit()),
      control_(control),
      solver_(control),
      unrolling_(model, solver_, start, control) {
  unrolling_.assertConstraints(0);
}

void FrameSolver::exclude(Span<Lit> cube) {
  clause_.clear();
  for (const Lit literal : cube) clause_.push_back(unrolling_.at(0, negate(literal)));
  solver_.addClause(clause_);
}

bool FrameSolver::hasBadState() {
  assumptions_.assign(1, unrolling_.at(0, circuit_.bad()));
  clause_.clear();
  return solve();
}

bool FrameSolver::reaches(Span<Lit> cube, bool fromOutside) {
  assumptions_.clear();
  clause_.clear();
  for (const Lit literal : cube) {
    assumptions_.push_back(unrolling_.at(0, circuit_.nextOf(literal)));
    if (fromOutside) clause_.push_back(unrolling_.at(0, negate(literal)));
  }
  return solve();
}

bool FrameSolver::solve() {
  control_.countSatCall();
  control_.spend(8 + assumptions_.size());
  return solver_.solve({assumptions_, clause_}) == Answer::Satisfiable;
}

Cube FrameSolver::coreOf(Span<Lit> cube) {
  clause_ = solver_.core();
  std::sort(clause_.begin(), clause_.end());
  Cube core;
  for (size_t i = 0; i < cube.size(); i++) {
    if (std::binary_search(clause_.begin(), clause_.end(), assumptions_[i])) {
      core.push_back(cube[i]);
    }
  }
  return core;
}

}  // namespace muskit
