#include "ltl/tableau.h"

#include <algorithm>

namespace muskit {
namespace {

using Operator = LtlFormulas::Operator;

bool isPast(Operator kind) { return kind == Operator::Yesterday || kind == Operator::Since; }

class TableauBuilder {
 public:
  TableauBuilder(const LtlFormulas& formulas, Span<int> subset, Control& control)
      : formulas_(formulas), subset_(subset), values_(2 * formulas.nodes().size(), kNoLit) {
    control.spend(values_.size() / 8);
    markNeeded();
    // Inputs: activators, atoms, promises, and the start of the loop.
    inputs_ = sizeOf(subset) + sizeOf(atoms_) + futureCount_ + 1;
    // Latches: the first step, being in the loop, promises and memories, their copies, and untils
    // that were met.
    latches_.resize(size_t{2} * (2 + 2 * (futureCount_ + pastCount_) + untilCount_));
  }

  Tableau build(Tableau::Activation activation) {
    const Lit isFirst = newLatch(Reset::One);
    isInLoop_ = newLatch();
    staysInLoop_ = either(isInLoop_, positive(inputs_));
    setNext(isInLoop_, staysInLoop_);
    closes_ = isInLoop_;

    const int firstAtomInput = 1 + sizeOf(subset_);
    nextInput_ = firstAtomInput;
    for (const int atom : atoms_) {
      values_[positive(atom)] = positive(nextInput_);
      values_[negative(atom)] = negative(nextInput_++);
    }
    for (const Lit literal : compounds_) translate(literal);
    for (int place = 0; place < sizeOf(subset_); place++) {
      const Lit isActive = activation == Tableau::Activation::Always
                               ? isFirst
                               : both(isFirst, Tableau::activatorOf(place));
      constraints_.push_back(either(negate(isActive), values_[formulas_.root(subset_[place])]));
    }
    return {Circuit(inputs_, latches_, gates_, constraints_, closes_), atoms_, firstAtomInput,
            inputs_};
  }

 private:
  /// Each sign of a subformula is translated on its own, so that a promise is only ever a duty.
  void markNeeded() {
    std::vector<uint8_t> isNeeded(values_.size());
    for (const int formula : subset_) isNeeded[formulas_.root(formula)] = 1;
    for (Lit literal = sizeOf(values_) - 1; literal > kTrue; literal--) {
      if (isNeeded[literal] == 0) continue;
      const auto [kind, left, right, horizon] = formulas_.nodes()[variableOf(literal)];
      if (kind == Operator::Atom) {
        if (atoms_.empty() || atoms_.back() != variableOf(literal)) {
          atoms_.push_back(variableOf(literal));
        }
        continue;
      }
      isNeeded[left ^ (literal & 1)] = isNeeded[right ^ (literal & 1)] = 1;
      compounds_.push_back(literal);
      if (kind != Operator::And) (isPast(kind) ? pastCount_ : futureCount_)++;
      if (kind == Operator::Until && !isNegative(literal)) untilCount_++;
    }
    std::reverse(compounds_.begin(), compounds_.end());
    values_[kFalse] = kFalse;
    values_[kTrue] = kTrue;
  }

  void translate(Lit literal) {
    const LtlFormulas::Node& node = formulas_.nodes()[variableOf(literal)];
    const Lit left = values_[node.left ^ (literal & 1)];
    const Lit right = values_[node.right ^ (literal & 1)];
    Lit& value = values_[literal];
    if (node.kind == Operator::And) {
      value = isNegative(literal) ? either(left, right) : both(left, right);
      return;
    }
    if (isPast(node.kind)) {
      // Before the first step nothing held, so a negation starts true.
      const Lit memory = newLatch(isNegative(literal) ? Reset::One : Reset::Zero);
      const bool isSince = node.kind == Operator::Since;
      value = !isSince              ? memory
              : isNegative(literal) ? both(right, either(left, memory))
                                    : either(right, both(left, memory));
      setNext(memory, isSince ? value : left);
      closes_ = both(closes_, either(negate(atLoopStart(memory)), memory));
      return;
    }
    const Lit promise = positive(nextInput_++);
    if (node.kind == Operator::Next) {
      value = promise;
    } else if (isNegative(literal)) {
      value = both(right, either(left, promise));
    } else {
      value = either(right, both(left, promise));
      requireInLoop(either(right, negate(promise)));
    }
    keep(promise, node.kind == Operator::Next ? left : value);
  }

  void keep(Lit promise, Lit duty) {
    const Lit promised = newLatch();
    setNext(promised, promise);
    constraints_.push_back(either(negate(promised), duty));
    closes_ = both(closes_, either(negate(promised), atLoopStart(promised)));
  }

  Lit atLoopStart(Lit latch) {
    const Lit copy = newLatch();
    const Lit kept = both(isInLoop_, copy);
    setNext(copy, either(kept, both(negate(isInLoop_), latch)));
    return copy;
  }

  void requireInLoop(Lit event) {
    const Lit wasSeen = newLatch();
    setNext(wasSeen, both(staysInLoop_, either(wasSeen, event)));
    closes_ = both(closes_, wasSeen);
  }

  Lit newLatch(Reset reset = Reset::Zero) {
    latches_[size_t{2} * latchCount_ + 1] = static_cast<int>(reset);
    return positive(1 + inputs_ + latchCount_++);
  }
  void setNext(Lit latch, Lit next) { latches_[latch - positive(1 + inputs_)] = next; }

  Lit both(Lit a, Lit b) {
    if (a == kFalse || b == kTrue) return a;
    if (b == kFalse || a == kTrue) return b;
    gates_.insert(gates_.end(), {a, b});
    return positive(inputs_ + sizeOf(latches_) / 2 + sizeOf(gates_) / 2);
  }
  Lit either(Lit a, Lit b) { return negate(both(negate(a), negate(b))); }

  const LtlFormulas& formulas_;
  Span<int> subset_;
  /// For each needed literal of the formulas, a signal that implies it.
  std::vector<Lit> values_;
  std::vector<int> atoms_;
  std::vector<Lit> compounds_;
  int futureCount_ = 0;
  int pastCount_ = 0;
  int untilCount_ = 0;

  int inputs_ = 0;
  int nextInput_ = 0;
  int latchCount_ = 0;
  std::vector<int> latches_;
  std::vector<Lit> gates_;
  std::vector<Lit> constraints_;
  Lit isInLoop_ = kFalse;
  Lit staysInLoop_ = kFalse;
  Lit closes_ = kFalse;
};

}  // namespace

Tableau Tableau::of(const LtlFormulas& formulas, Span<int> subset, Activation activation,
                    Control& control) {
  return TableauBuilder(formulas, subset, control).build(activation);
}

Lasso Tableau::lassoOf(int length, const std::function<bool(int, int)>& valueOf) const {
  Lasso word;
  while (word.loopStart < length - 1 && !valueOf(word.loopStart, loopInput)) word.loopStart++;
  word.letters.resize(length);
  for (int step = 0; step < length; step++) {
    for (int i = 0; i < sizeOf(atoms); i++) {
      if (valueOf(step, firstAtomInput + i)) word.letters[step].push_back(atoms[i]);
    }
  }
  return word;
}

}  // namespace muskit
