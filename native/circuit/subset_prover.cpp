#include "circuit/subset_prover.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/sorted_sets.h"
#include "circuit/consecution.h"

namespace muskit {
namespace {

/// A check that ends this soon is cheaper than sorting out the stored lemmas.
constexpr int kTurnsBeforeReuse = 2;
/// Each stored lemma costs a query whenever they are reused.
constexpr size_t kMostInvariants = 4;

std::vector<int> range(int first, int end) {
  std::vector<int> numbers(end - first);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

}  // namespace

SubsetProver::SubsetProver(const Circuit& circuit, bool takesGates, Control& control)
    : circuit_(circuit),
      control_(control),
      takesGates_(takesGates),
      nodes_(takesGates ? range(circuit.firstGate(), circuit.nodeCount())
                        : range(circuit.firstLatch(), circuit.firstGate())),
      model_(circuit),
      traces_(circuit, nodes_, control) {}

std::vector<int> SubsetProver::nodesOf(Span<int> elements) const {
  std::vector<int> nodes;
  for (const int element : elements) nodes.push_back(nodes_[element]);
  return nodes;
}

std::vector<int> SubsetProver::elementsOf(Span<int> nodes) const {
  std::vector<int> elements;
  for (const int node : nodes) elements.push_back(node - nodes_[0]);
  return elements;
}

void SubsetProver::start(Span<int> subset) {
  for (const int node : nodes_) model_.setCut(node, true);
  for (const int node : nodesOf(subset)) model_.setCut(node, false);
  prover_.reset();
  turns_ = 0;
  const auto must =
      std::find_if(musts_.begin(), musts_.end(), [this](int node) { return model_.isCut(node); });
  if (must != musts_.end()) {
    correction_ = elementsOf({*must});
  } else if (const std::optional<Trace> trace = traces_.findFor(model_)) {
    learnFrom(*trace);
  } else {
    prover_ = std::make_unique<Prover>(model_, control_);
  }
}

Prover::Result SubsetProver::advance() {
  if (!prover_) return Prover::Result::Unsafe;
  if (turns_++ == kTurnsBeforeReuse && !invariants_.empty()) {
    prover_->restartWith(inductivePart(model_, reusableLemmas(), control_));
  }
  const Prover::Result result = prover_->advance();
  if (result == Prover::Result::Unsafe) learnFrom(traces_.confirm(model_, prover_->stimulus()));
  return result;
}

/// The stored lemmas that speak of no cut latch. They hold initially by the resets.
Rows SubsetProver::reusableLemmas() const {
  std::set<std::vector<Lit>> distinct;
  for (const Rows& invariant : invariants_) {
    for (int i = 0; i < invariant.size(); i++) {
      const auto isCut = [this](Lit literal) { return model_.isCut(variableOf(literal)); };
      const Span<Lit> clause = invariant[i];
      if (std::none_of(clause.begin(), clause.end(), isCut)) distinct.insert(clause.copy());
    }
  }
  Rows lemmas;
  for (const std::vector<Lit>& clause : distinct) lemmas.add(clause);
  return lemmas;
}

void SubsetProver::learnFrom(const Trace& trace) {
  // Cut nodes behind other cut nodes have no say, and can have their definitions back.
  Abstraction frontier(circuit_);
  for (const int node : model_.cone()) frontier.setCut(node, model_.isCut(node));
  const std::vector<int> astray = traces_.astrayIn(frontier, trace);
  correction_ = elementsOf(astray);
  if (astray.size() == 1) noteMusts(astray);
  noteMusts(traces_.fatalIn(trace, suspects_));
}

void SubsetProver::noteMusts(Span<int> nodes) {
  musts_ = unite(musts_, nodes);
  suspects_ = difference(suspects_, nodes);
}

std::vector<int> SubsetProver::findMust(Span<int> candidates) {
  suspects_ = nodesOf(candidates);
  noteMusts(traces_.fatalAtRandom(suspects_));
  return elementsOf(musts_);
}

const Rows& SubsetProver::invariant() const {
  require(prover_ != nullptr, "there is no invariant");
  return prover_->invariant();
}

void SubsetProver::adopt(Rows reduced) {
  if (invariants_.size() == kMostInvariants) invariants_.erase(invariants_.begin());
  invariants_.push_back(std::move(reduced));
  gateSupport_.reset();
}

std::optional<std::vector<int>> SubsetProver::supportWithin(Span<int> subset) {
  require(!invariants_.empty(), "there is no invariant");
  const Rows& invariant = invariants_.back();
  std::optional<std::vector<int>> support;
  if (takesGates_) {
    if (!gateSupport_) {
      gateSupport_ = std::make_unique<GateSupport>(circuit_, nodes_, invariant, control_);
    }
    support = gateSupport_->within(subset);
  } else {
    // A latch that no clause speaks of may have any value in the proof already.
    std::set<int> latches;
    for (const Lit literal : invariant.values()) latches.insert(variableOf(literal) - nodes_[0]);
    support.emplace(latches.begin(), latches.end());
    if (!isSubset(*support, subset)) support.reset();
  }
  if (support) suspects_ = intersect(suspects_, nodesOf(*support));
  return support;
}

}  // namespace muskit
