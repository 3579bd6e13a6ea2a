#include "circuit/trace_store.h"

#include <algorithm>

#include "base/hash.h"
#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// Longer runs are not stored, so that the store stays within 32 MB and a replay stays cheap.
constexpr int64_t kMostWords = 4 << 20;
/// Long enough for most faults to show, at the cost of a few SAT calls.
constexpr int kRandomLength = 48;
/// Random rounds end when this many in a row have found nothing.
constexpr int kFruitlessRounds = 4;

/// The same values whenever they are asked for, so that a run can be repeated.
auto randomLanes(uint64_t seed) {
  return [seed](int step, int node) {
    return scramble(scramble(seed) + (static_cast<uint64_t>(step) << 32) + node);
  };
}

int firstLane(Lanes lanes) { return __builtin_ctzll(lanes); }

}  // namespace

TraceStore::TraceStore(const Circuit& circuit, Span<int> cuttable, Control& control)
    : circuit_(circuit), simulation_(circuit, control), columns_(circuit.nodeCount(), -1) {
  for (const int node : simulation_.cone()) {
    if (!circuit.isGate(node) || std::binary_search(cuttable.begin(), cuttable.end(), node)) {
      columns_[node] = columnCount_++;
    }
  }
}

Trace TraceStore::confirm(const Abstraction& model, const Trace& stimulus) {
  simulation_.cutLike(model);
  Trace trace = simulation_.confirm(stimulus);
  store(trace);
  return trace;
}

void TraceStore::store(const Trace& trace) {
  if (int64_t{sizeOf(trace)} * sizeOf(simulation_.cone()) > kMostWords) return;
  while (stored_.size() < trace.size()) stored_.emplace_back(columnCount_);
  const Lanes lane = Lanes{1} << nextLane_;
  nextLane_ = (nextLane_ + 1) % kLaneCount;
  for (size_t step = 0; step < trace.size(); step++) {
    for (const int node : simulation_.cone()) {
      if (columns_[node] < 0) continue;
      Lanes& word = stored_[step][columns_[node]];
      word = trace[step][node] ? word | lane : word & ~lane;
    }
  }
}

std::optional<Trace> TraceStore::findFor(const Abstraction& model) {
  simulation_.cutLike(model);
  const auto replay = [this](int step, int node) { return stored_[step][columns_[node]]; };
  if (const Lanes failed = simulation_.run(sizeOf(stored_), replay); failed != 0) {
    return simulation_.record(sizeOf(stored_), firstLane(failed), replay);
  }
  const auto random = randomLanes(++seed_);
  if (const Lanes failed = simulation_.run(kRandomLength, random); failed != 0) {
    return simulation_.record(kRandomLength, firstLane(failed), random);
  }
  return std::nullopt;
}

template <class Given>
std::vector<int> TraceStore::cutEachAlone(Span<int> nodes, int length, Given given) {
  simulation_.cutLike(Abstraction(circuit_));
  std::vector<int> fatal;
  for (size_t first = 0; first < nodes.size(); first += kLaneCount) {
    const Span<int> batch = nodes.slice(first, std::min(nodes.size(), first + kLaneCount));
    // A short batch gives each node several lanes.
    std::vector<Lanes> lanes(batch.size());
    for (int lane = 0; lane < kLaneCount; lane++) lanes[lane % batch.size()] |= Lanes{1} << lane;
    for (size_t i = 0; i < batch.size(); i++) simulation_.cut(batch[i], lanes[i]);
    const Lanes failed = simulation_.run(length, given);
    for (size_t i = 0; i < batch.size(); i++) {
      simulation_.cut(batch[i], 0);
      if ((failed & lanes[i]) != 0) fatal.push_back(batch[i]);
    }
  }
  return fatal;
}

std::vector<int> TraceStore::fatalAtRandom(Span<int> nodes) {
  std::vector<int> left = nodes.copy();
  for (int fruitless = 0; fruitless < kFruitlessRounds && !left.empty();) {
    const std::vector<int> fatal = cutEachAlone(left, kRandomLength, randomLanes(++seed_));
    fruitless = fatal.empty() ? fruitless + 1 : 0;
    left = difference(left, fatal);
  }
  return difference(nodes, left);
}

std::vector<int> TraceStore::astrayIn(const Abstraction& model, const Trace& trace) {
  simulation_.cutLike(model);
  const Trace run = simulation_.confirm(trace);
  std::vector<int> astray;
  for (const int node : simulation_.cone()) {
    if (model.isCut(node) && !simulation_.obeys(run, node)) astray.push_back(node);
  }
  return astray;
}

std::vector<int> TraceStore::fatalIn(const Trace& trace, Span<int> nodes) {
  return cutEachAlone(nodes, sizeOf(trace), everyLaneOf(trace));
}

}  // namespace muskit
