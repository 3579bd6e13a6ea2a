#include "circuit/equal_signals.h"

#include <algorithm>
#include <set>

namespace muskit {
namespace {

/// An equality that needs more clauses, as one with a wide sum does, is given up.
constexpr int kMostClausesEach = 512;
/// A literal stays in its clause if it takes longer to tell whether it could go.
constexpr int64_t kConflictsPerLiteral = 100;

}  // namespace

EqualSignals::Pass::Pass(const Abstraction& model, Stage stage, Control& control)
    : stage(stage),
      solver(control),
      unrolling(
          model, solver,
          stage == Stage::Initiation ? Unrolling::Start::InitialState : Unrolling::Start::AnyState,
          control) {}

EqualSignals::EqualSignals(const Abstraction& model, SignalClasses::Signals signals,
                           Control& control)
    : model_(model), control_(control), classes_(model, signals, control) {
  begin(Stage::Initiation);
}

void EqualSignals::begin(Stage stage) {
  pass_ = std::make_unique<Pass>(model_, stage, control_);
  pass_->nodes = classes_.claims();
  std::reverse(pass_->nodes.begin(), pass_->nodes.end());
  if (stage != Stage::Consecution) return;
  pass_->unrolling.assertConstraints(0);
  for (const int node : classes_.followers()) {
    const Lit own = pass_->unrolling.at(0, positive(node));
    const Lit other = pass_->unrolling.at(0, classes_.leaderOf(node));
    pass_->solver.addClause({negate(own), other});
    pass_->solver.addClause({own, negate(other)});
  }
}

std::optional<Rows> EqualSignals::advance(uint64_t work) {
  deadline_ = control_.work() + work;
  while (control_.work() < deadline_) {
    const Stage stage = pass_->stage;
    if (!pass_->nodes.empty()) {
      if (!examine(pass_->nodes.back())) continue;
      pass_->nodes.pop_back();
      pass_->clausesOfNode = 0;
    } else if (pass_->hasRefined) {
      // The other equalities may have rested on one that is gone.
      begin(std::min(stage, Stage::Consecution));
    } else if (stage == Stage::Clauses) {
      return std::move(pass_->clauses);
    } else {
      begin(stage == Stage::Initiation ? Stage::Consecution : Stage::Clauses);
    }
  }
  return std::nullopt;
}

/// Seeks one state in which the node differs from its leader. True if the pass is done with it.
bool EqualSignals::examine(int node) {
  if (classes_.leaderOf(node) == kNoLit) return true;
  Pass& pass = *pass_;
  const int step = pass.stage == Stage::Consecution ? 1 : 0;
  const Lit own = pass.unrolling.at(step, positive(node));
  const Lit other = pass.unrolling.at(step, classes_.leaderOf(node));
  for (const int sign : {0, 1}) {
    const Lit first = own ^ sign;
    const Lit second = negate(other) ^ sign;
    const Answer answer = own == other ? Answer::Unsatisfiable : solve({first, second});
    if (answer == Answer::Unknown) return false;
    if (answer == Answer::Unsatisfiable) {
      pass.solver.addClause({negate(first), negate(second)});
    } else if (pass.stage == Stage::Clauses && pass.clausesOfNode++ < kMostClausesEach) {
      excludeModel(node, {negate(first), negate(second)});
      return false;
    } else {
      pass.hasRefined = true;
      if (pass.stage == Stage::Clauses) {
        classes_.giveUp(node);
      } else {
        classes_.refineFrom(pass.solver, pass.unrolling, step == 0);
      }
      return false;
    }
  }
  return true;
}

/// Adds a short clause against the state of the model, which has made all of `wanted` false.
void EqualSignals::excludeModel(int node, Span<Lit> wanted) {
  MinisatSolver& solver = pass_->solver;
  Unrolling& state = pass_->unrolling;
  std::vector<Lit> cube;
  for (const int latch : latchesUnder(node)) {
    cube.push_back(solver.value(state.find(0, latch)) ? positive(latch) : negative(latch));
  }
  std::vector<Lit> others;
  for (const Lit tried : std::vector<Lit>(cube)) {
    others.clear();
    for (const Lit literal : cube) {
      if (literal != tried) others.push_back(state.at(0, literal));
    }
    control_.spend(cube.size());
    if (others.size() == cube.size()) continue;
    control_.countSatCall();
    if (solver.solve({others, wanted, {}, kConflictsPerLiteral}) != Answer::Unsatisfiable) continue;
    const std::vector<Lit>& core = solver.core();
    const auto isIdle = [&](Lit literal) {
      return std::find(core.begin(), core.end(), state.at(0, literal)) == core.end();
    };
    cube.erase(std::remove_if(cube.begin(), cube.end(), isIdle), cube.end());
  }
  others.clear();
  for (Lit& literal : cube) others.push_back(state.at(0, literal = negate(literal)));
  solver.addClause(others);
  std::sort(cube.begin(), cube.end());
  pass_->clauses.add(cube);
}

/// Those that the node or its leader reads.
std::vector<int> EqualSignals::latchesUnder(int node) const {
  const Circuit& circuit = model_.circuit();
  std::vector<int> latches;
  std::set<int> seen{0};
  for (std::vector<Lit> stack{positive(node), classes_.leaderOf(node)}; !stack.empty();) {
    const int next = variableOf(stack.back());
    stack.pop_back();
    control_.spend(1);
    if (!seen.insert(next).second) continue;
    if (circuit.isLatch(next)) latches.push_back(next);
    if (circuit.isGate(next)) stack.insert(stack.end(), {circuit.left(next), circuit.right(next)});
  }
  return latches;
}

Answer EqualSignals::solve(Span<Lit> assumptions) {
  control_.countSatCall();
  control_.spend(8);
  return pass_->solver.solve({assumptions, {}, {}, kNoBudget, deadline_});
}

}  // namespace muskit
