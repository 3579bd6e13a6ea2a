#include "sets/listing.h"

namespace muskit {
namespace {

/// A portion of this many elements stays in the second-level cache, even as text.
constexpr size_t kPortionElements = 32'768;
/// About a millisecond: a portion that takes longer is returned as it is.
constexpr uint64_t kPortionWork = 50'000;
/// Subtrees below this many choices are the pieces that threads take.
constexpr int kForksAbovePiece = 12;
/// A leaf that is higher up is cut into pieces of this many sets.
constexpr uint64_t kSetsPerPiece = 256;
constexpr int kWordBits = 64;

}  // namespace

std::shared_ptr<ListingPlan> planHittingSets(const Rows& sets, Control& control) {
  std::vector<int> places;
  for (const int element : sets.values()) {
    if (element >= sizeOf(places)) places.resize(element + 1);
    places[element] = 1;
  }
  std::vector<int> elements;
  Rows classes;
  for (int element = 0; element < sizeOf(places); element++) {
    if (places[element] == 0) continue;
    places[element] = sizeOf(elements);
    classes.add({places[element]});
    elements.push_back(element);
  }
  Rows edges;
  for (int row = 0; row < sets.size(); row++) {
    control.spend(1);
    for (const int element : sets[row]) edges.push(places[element]);
    edges.close();
  }
  return std::make_shared<ListingPlan>(std::move(elements),
                                       Hypergraph(classes, std::move(edges), {}, control));
}

void Listing::start(std::shared_ptr<ListingPlan> plan) {
  require(!plan_, "the listing has a plan already");
  search_ = std::make_unique<TransversalSearch>(plan->graph, control_);
  bits_.resize(plan->elements.size() / kWordBits + 1);
  set_.resize(plan->elements.size());
  plan_ = std::move(plan);
  isDone_ = false;
}

/// Every thread meets the pieces in the same order; true if the next one is this thread's.
bool Listing::takePiece() {
  if (!hasPiece_) myPiece_ = plan_->nextPiece++;
  hasPiece_ = piecesSeen_++ != myPiece_;
  return !hasPiece_;
}

bool Listing::findLeaf(uint64_t deadline) {
  while (!isDone_ && control_.work() < deadline) {
    isDone_ = !search_->advance(std::exchange(descends_, true));
    if (isDone_) break;
    const int depth = sizeOf(search_->chosen());
    if (depth <= ownedDepth_) ownedDepth_ = -1;
    if (ownedDepth_ < 0 && search_->forks() >= kForksAbovePiece) {
      descends_ = takePiece();
      if (!descends_) continue;
      ownedDepth_ = depth;
    }
    if (search_->isLeaf()) return true;
  }
  return false;
}

int Listing::next() {
  portion_.clear();
  const uint64_t deadline = control_.work() + kPortionWork;
  while (portion_.values().size() < kPortionElements && control_.work() < deadline) {
    if (!isExpanding_) {
      if (!findLeaf(deadline)) break;
      startExpansion();
    }
    if (expansions_++ % kSetsPerPiece == 0) ownsExpansion_ = ownedDepth_ >= 0 || takePiece();
    if (ownsExpansion_) emit();
    control_.spend(1);
    isExpanding_ = nextExpansion();
  }
  return portion_.size();
}

void Listing::startExpansion() {
  std::fill(bits_.begin(), bits_.end(), 0);
  hash_ = 0;
  expansions_ = 0;
  digits_.clear();
  for (const int vertex : search_->chosen()) {
    const Rows& alternatives = plan_->graph.alternativesOf(vertex);
    toggle(alternatives[0]);
    if (alternatives.size() > 1) digits_.push_back({&alternatives, 0});
  }
}

bool Listing::nextExpansion() {
  for (auto& [alternatives, current] : digits_) {
    toggle((*alternatives)[current]);
    current = current + 1 == alternatives->size() ? 0 : current + 1;
    toggle((*alternatives)[current]);
    if (current != 0) return true;
  }
  return false;
}

void Listing::toggle(Span<int> places) {
  const bool needsHash = skippedCount() > 0;
  for (const int place : places) {
    const uint64_t bit = uint64_t{1} << (place % kWordBits);
    const bool isAdded = ((bits_[place / kWordBits] ^= bit) & bit) != 0;
    if (!needsHash) continue;
    const uint64_t key = scramble(plan_->elements[place]);
    hash_ += isAdded ? key : -key;
  }
}

void Listing::emit() {
  int* end = set_.data();
  for (size_t word = 0; word < bits_.size(); word++) {
    const int* elements = plan_->elements.data() + word * kWordBits;
    for (uint64_t bits = bits_[word]; bits != 0; bits &= bits - 1) {
      *end++ = elements[__builtin_ctzll(bits)];
    }
  }
  setSize_ = end - set_.data();
  const Span<int> set = latest();
  control_.spend((set.size() + bits_.size()) / 8);
  if (!plan_->skipped.contains(set, hash_)) portion_.add(set);
}

Tally Listing::countNext() {
  require(plan_ != nullptr, "the listing has no plan");
  const Hypergraph& graph = plan_->graph;
  Tally tally;
  std::vector<int> uses(graph.vertexCount());
  int leaves = 0;
  const uint64_t deadline = control_.work() + kPortionWork + plan_->elements.size();
  for (; findLeaf(deadline); leaves++) {
    BigCount product(1);
    for (const int vertex : search_->chosen()) {
      product.multiply(graph.alternativesOf(vertex).size());
      uses[vertex]++;
    }
    tally.count.add(product);
    control_.spend(1 + search_->chosen().size() * product.digits().size() / 16);
  }

  // An element belongs to one vertex, so it is in all sets if it is in all of its alternatives.
  std::vector<int> occurrences(plan_->elements.size());
  for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
    if (uses[vertex] == 0) continue;
    const Rows& alternatives = graph.alternativesOf(vertex);
    for (const int place : alternatives.values()) {
      if (++occurrences[place] == 1) tally.inSome.push_back(plan_->elements[place]);
      if (occurrences[place] == alternatives.size() && uses[vertex] == leaves) {
        tally.inAll.push_back(plan_->elements[place]);
      }
    }
  }
  return tally;
}

}  // namespace muskit
