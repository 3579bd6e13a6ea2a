#pragma once

#include <cstdint>
#include <vector>

#include "base/span.h"
#include "sat/literal.h"

namespace muskit {

constexpr Lit kFalse = 0;
constexpr Lit kTrue = 1;

enum class Reset { Zero, One, Free };

/// A flag for each node of a circuit.
using NodeFlags = std::vector<uint8_t>;

/// An and-inverter graph with latches, and one safety property. Literals are AIGER's. Node 0 is
/// false; then come the inputs, the latches, and the gates, each after those that it reads.
class Circuit {
 public:
  /// `latches` holds a next-state literal and a `Reset` for each, `gates` two literals for each.
  Circuit(int inputs, Span<int> latches, Span<int> gates, Span<Lit> constraints, Lit bad);

  int nodeCount() const { return sizeOf(links_); }
  int firstLatch() const { return firstLatch_; }
  int firstGate() const { return firstGate_; }
  bool isGate(int node) const { return node >= firstGate_; }
  bool isLatch(int node) const { return node >= firstLatch_ && node < firstGate_; }

  Lit left(int gate) const { return links_[gate].first; }
  Lit right(int gate) const { return links_[gate].second; }
  Lit next(int latch) const { return links_[latch].first; }
  /// The literal whose value this literal of a latch takes in the next step.
  Lit nextOf(Lit literal) const { return next(variableOf(literal)) ^ (literal & 1); }
  Reset reset(int latch) const { return static_cast<Reset>(links_[latch].second); }
  /// Whether every initial state makes this literal of a latch true.
  bool isInitially(Lit literal) const {
    return reset(variableOf(literal)) == (isNegative(literal) ? Reset::Zero : Reset::One);
  }
  bool isReadOnce(int node) const { return readers_[node] == 1; }

  /// Only runs that keep these true in every step count.
  const std::vector<Lit>& constraints() const { return constraints_; }
  Lit bad() const { return bad_; }

 private:
  struct Link {
    int first = 0;
    int second = 0;
  };

  void read(Lit literal, int nodesAllowed);

  int firstLatch_;
  int firstGate_;
  std::vector<Link> links_;
  /// Counts no further than 2.
  std::vector<uint8_t> readers_;
  std::vector<Lit> constraints_;
  Lit bad_;
};

/// A circuit in which some latches or gates have been cut loose and act as inputs.
class Abstraction {
 public:
  explicit Abstraction(const Circuit& circuit) : circuit_(&circuit), isCut_(circuit.nodeCount()) {}

  const Circuit& circuit() const { return *circuit_; }
  void setCut(int node, bool isCut) { isCut_[node] = static_cast<uint8_t>(isCut); }
  bool isCut(int node) const { return isCut_[node] != 0; }
  bool isGate(int node) const { return circuit_->isGate(node) && !isCut(node); }
  bool isLatch(int node) const { return circuit_->isLatch(node) && !isCut(node); }

  /// The cone of influence of the property and the constraints, in rising order, without node 0.
  std::vector<int> cone() const;

 private:
  const Circuit* circuit_;
  NodeFlags isCut_;
};

}  // namespace muskit
