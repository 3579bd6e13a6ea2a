// The search's variables and calls, and its accounts of work and memory.
#include "sat/minisat_search.h"

#include <utility>

#include "base/memory.h"

namespace muskit {
namespace {

/// Propagating a literal is one unit of work in a sparse formula. It costs one more for every so
/// many words of clauses that there are for each variable, and likewise for the length of lemmas.
constexpr uint64_t kWordsPerCost = 40;
/// What the tables take for a variable, the heads of its two watch lists included.
constexpr uint64_t kWordsPerVariable = 18;
/// What malloc adds to a block, on average.
constexpr size_t kBlockOverhead = 16;
/// Weighing visits every watch list, so it waits until the store has grown by one part in this
/// many.
constexpr uint64_t kGrowthBetweenWeighings = 16;
/// Watch lists also grow as propagation moves watches. To decide when to weigh, we assume that
/// they grow by one word in this many propagations.
constexpr uint64_t kPropagationsPerWord = 64;

}  // namespace

int MinisatSearch::createVariables(int count) {
  memory::admit(count * kWordsPerVariable * sizeof(uint32_t));
  const int first = nVars();
  extraSteps_ += count;
  values_.resize(2 * (static_cast<size_t>(first) + count), Value::Unassigned);
  for (int i = 0; i < count; i++) {
    newVar(Minisat::lbool(uint8_t{2}), false);
    queue_.addVariable();
    if (usesScores_) order_heap.insert(first + i);
  }
  weighIfDue(count * kWordsPerVariable);
  return first;
}

void MinisatSearch::copyAssignment(Assignment& values) const {
  const Value* source = values_.data();
  for (uint8_t& value : values) {
    value = *source == Value::True ? 1 : 0;
    source += 2;
  }
}

void MinisatSearch::startCall() {
  weighIfDue(0);
  measureDensity();
  chooseOrder(conflicts - std::exchange(callStart_, conflicts));
}

void MinisatSearch::measureDensity() {
  propagationCost_ = 1 + (ca.size() - ca.wasted()) / (kWordsPerCost * (nVars() + 1)) +
                     static_cast<uint64_t>(recentLength_) / kWordsPerCost;
}

void MinisatSearch::weighIfDue(uint64_t newWords) {
  addedWords_ += newWords;
  if (addedWords_ + propagations / kPropagationsPerWord >= nextWeighing_) weigh();
}

void MinisatSearch::weigh() {
  const uint64_t words = ca.size() + nVars() * kWordsPerVariable;
  uint64_t bytes = words * sizeof(uint32_t);
  for (Lit literal = 0; literal < 2 * nVars(); literal++) {
    const int capacity = watches[Minisat::toLit(literal)].capacity();
    if (capacity > 0) bytes += capacity * sizeof(Watcher) + kBlockOverhead;
  }
  reportStored(static_cast<int64_t>(bytes));
  nextWeighing_ =
      addedWords_ + propagations / kPropagationsPerWord + words / kGrowthBetweenWeighings + 1;
}

void MinisatSearch::reportStored(int64_t bytes) {
  const int64_t change = bytes - std::exchange(storedBytes_, bytes);
  memory::charge(change);
  control_.countStored(change);
}

}  // namespace muskit
