#include "circuit/unrolling.h"

#include <algorithm>

namespace muskit {

Unrolling::Unrolling(const Abstraction& model, SatSolver& solver, Start start, Control& control)
    : model_(model),
      circuit_(model.circuit()),
      solver_(solver),
      start_(start),
      control_(control),
      false_(fresh()) {
  solver_.addClause({negate(false_)});
}

void Unrolling::guard(int node, Lit guard) {
  guards_.resize(circuit_.nodeCount(), kNoLit);
  guards_[node] = guard;
}

void Unrolling::assertConstraints(int step) {
  for (const Lit constraint : circuit_.constraints()) solver_.addClause({at(step, constraint)});
}

Lit Unrolling::at(int step, Lit literal) {
  while (sizeOf(steps_) <= step) steps_.emplace_back(circuit_.nodeCount(), kNoLit)[0] = false_;
  tasks_.clear();
  if (steps_[step][variableOf(literal)] == kNoLit) tasks_.push_back({step, variableOf(literal)});
  while (!tasks_.empty()) {
    const Task task = tasks_.back();
    if (steps_[task.step][task.node] != kNoLit) {
      tasks_.pop_back();
      continue;
    }
    const Shape shape = gatherOperands(task);
    const int from = model_.isLatch(task.node) ? std::max(task.step - 1, 0) : task.step;
    const size_t waiting = tasks_.size();
    for (Lit& operand : operands_) {
      const Lit known = steps_[from][variableOf(operand)];
      if (known == kNoLit) tasks_.push_back({from, variableOf(operand)});
      operand = known ^ (operand & 1);
    }
    if (tasks_.size() == waiting) steps_[task.step][task.node] = encode(shape, task);
    control_.spend(4 * operands_.size());
  }
  return steps_[step][variableOf(literal)] ^ (literal & 1);
}

bool Unrolling::isAbsorbable(int node) const {
  return model_.isGate(node) && circuit_.isReadOnce(node) && !isGuarded(node);
}

Unrolling::Shape Unrolling::gatherOperands(Task task) {
  const int node = task.node;
  operands_.clear();
  if (model_.isLatch(node)) {
    if (task.step > 0) {
      operands_.push_back(circuit_.next(node));
    } else if (start_ == Start::InitialState && circuit_.reset(node) != Reset::Free) {
      operands_.push_back(circuit_.reset(node) == Reset::One ? kTrue : kFalse);
    }
    return operands_.empty() ? Shape::Leaf : Shape::Conjunction;
  }
  if (!model_.isGate(node)) return Shape::Leaf;
  if (gatherChoice(node)) return Shape::Choice;
  operands_ = {circuit_.left(node), circuit_.right(node)};
  for (size_t i = 0; i < operands_.size();) {
    const int inner = variableOf(operands_[i]);
    if (isNegative(operands_[i]) || !isAbsorbable(inner) || conditionOf(inner) != kNoLit) {
      i++;
    } else {
      operands_[i] = circuit_.left(inner);
      operands_.push_back(circuit_.right(inner));
    }
  }
  return Shape::Conjunction;
}

/// In a gate of the form !(c & t) & !(!c & e), the literal c. Otherwise kNoLit.
Lit Unrolling::conditionOf(int gate) const {
  const Lit left = circuit_.left(gate);
  const Lit right = circuit_.right(gate);
  const int first = variableOf(left);
  const int second = variableOf(right);
  if (!isNegative(left) || !isNegative(right) || !isAbsorbable(first) || !isAbsorbable(second)) {
    return kNoLit;
  }
  for (const Lit condition : {circuit_.left(first), circuit_.right(first)}) {
    const Lit opposite = negate(condition);
    if (opposite == circuit_.left(second) || opposite == circuit_.right(second)) return condition;
  }
  return kNoLit;
}

bool Unrolling::gatherChoice(int gate) {
  const Lit condition = conditionOf(gate);
  if (condition == kNoLit) return false;
  const auto branch = [this](Lit half, Lit taken) {
    return negate(circuit_.left(variableOf(half)) ^ circuit_.right(variableOf(half)) ^ taken);
  };
  operands_ = {condition, branch(circuit_.left(gate), condition),
               branch(circuit_.right(gate), negate(condition))};
  return true;
}

Lit Unrolling::encode(Shape shape, Task task) {
  if (shape == Shape::Leaf) return fresh();
  const Lit defined =
      shape == Shape::Choice ? choice(operands_[0], operands_[1], operands_[2]) : conjunction();
  if (!isGuarded(task.node)) return defined;
  const Lit loose = fresh();
  solver_.addClause({negate(guards_[task.node]), negate(loose), defined});
  solver_.addClause({negate(guards_[task.node]), loose, negate(defined)});
  return loose;
}

Lit Unrolling::conjunction() {
  operands_.erase(std::remove(operands_.begin(), operands_.end(), negate(false_)), operands_.end());
  if (std::find(operands_.begin(), operands_.end(), false_) != operands_.end()) return false_;
  if (operands_.empty()) return negate(false_);
  if (operands_.size() == 1) return operands_[0];
  const Lit output = fresh();
  for (Lit& operand : operands_) {
    solver_.addClause({negate(output), operand});
    operand = negate(operand);
  }
  operands_.push_back(output);
  solver_.addClause(operands_);
  return output;
}

Lit Unrolling::choice(Lit condition, Lit then, Lit otherwise) {
  if (condition == false_) return otherwise;
  if (condition == negate(false_) || then == otherwise) return then;
  const Lit output = fresh();
  for (const int sign : {0, 1}) {
    solver_.addClause({negate(condition), negate(then) ^ sign, output ^ sign});
    solver_.addClause({condition, negate(otherwise) ^ sign, output ^ sign});
  }
  return output;
}

Lit Unrolling::fresh() {
  variables_++;
  return solver_.newLiteral();
}

}  // namespace muskit
