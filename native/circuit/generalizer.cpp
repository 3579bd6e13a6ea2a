#include "circuit/generalizer.h"

#include <algorithm>
#include <cstdlib>

namespace muskit {
namespace {

int knob(const char* name, int fallback) {
  const char* text = std::getenv(name);
  return text ? std::atoi(text) : fallback;
}
const int kMostObstacles = knob("K_CTG", 3);
const int kMostFailures = knob("K_FAIL", 1000);
const int kJoin = knob("K_JOIN", 1);
const int kParent = knob("K_PARENT", 1);
constexpr float kActivityGrowth = 1.01F;
constexpr float kLargestActivity = 1e30F;

bool contains(Span<Lit> literals, Lit literal) {
  return std::find(literals.begin(), literals.end(), literal) != literals.end();
}

}  // namespace

Generalizer::Generalizer(const Abstraction& model, Frames& frames, Control& control)
    : circuit_(model.circuit()),
      frames_(frames),
      lifter_(model, control),
      activity_(circuit_.nodeCount()) {}

bool Generalizer::holdsInitialState(Span<Lit> cube) const {
  return std::none_of(cube.begin(), cube.end(),
                      [this](Lit literal) { return circuit_.isInitially(negate(literal)); });
}

bool Generalizer::tryToBlock(Cube& cube, int level) {
  FrameSolver& solver = frames_.solver(level - 1);
  Cube ordered = cube;
  sortByActivity(ordered);
  if (solver.reaches(ordered, true)) return false;
  cube = solver.coreOf(ordered);
  if (holdsInitialState(cube)) {
    cube.push_back(*std::find_if(ordered.begin(), ordered.end(), [this](Lit literal) {
      return circuit_.isInitially(negate(literal));
    }));
  }
  std::sort(cube.begin(), cube.end());
  return true;
}

int Generalizer::learn(Cube cube, int level, bool blocksObstacles) {
  dropLiterals(cube, level, blocksObstacles);
  while (level < frames_.top() && tryToBlock(cube, level + 1)) level++;
  bump(cube);
  frames_.add(cube, level);
  return level;
}

void Generalizer::dropLiterals(Cube& cube, int level, bool blocksObstacles) {
  Cube order = cube;
  sortByActivity(order);
  Cube needed;
  // A lemma of the frame below is likely to need only a little more to hold here too.
  if (kParent != 0) {
    const Frames::Lemma whole(cube);
    for (const Frames::Lemma& parent : frames_.lemmasAt(level - 1)) {
      if (!parent.subsumes(whole)) continue;
      std::stable_partition(order.begin(), order.end(),
                            [&](Lit literal) { return contains(parent.cube, literal); });
      if (kParent == 2) needed = parent.cube;
      break;
    }
  }
  for (int failures = 0; !order.empty() && failures < kMostFailures; order.pop_back()) {
    if (!contains(cube, order.back()) || contains(needed, order.back())) continue;
    Cube rest = cube;
    rest.erase(std::find(rest.begin(), rest.end(), order.back()));
    if (down(rest, level, needed, blocksObstacles)) {
      cube = std::move(rest);
      failures = 0;
    } else {
      needed.push_back(order.back());
      failures++;
    }
  }
}

/// Seeks a blocked cube among the subsets of this one that keep the needed literals.
bool Generalizer::down(Cube& cube, int level, Span<Lit> needed, bool blocksObstacles) {
  for (int obstacles = 0; !holdsInitialState(cube);) {
    if (tryToBlock(cube, level)) return true;
    // Any blocked subset must take in the predecessor.
    Cube joined;
    bool keepsNeeded = true;
    for (const Lit literal : cube) {
      if (frames_.solver(level - 1).valueOf(variableOf(literal)) != isNegative(literal)) {
        joined.push_back(literal);
      } else if (contains(needed, literal)) {
        keepsNeeded = false;
      }
    }
    if (blocksObstacles && level > 1 && obstacles < kMostObstacles && blockObstacle(cube, level)) {
      obstacles++;
      continue;
    }
    if (!keepsNeeded || kJoin == 0) return false;
    obstacles = 0;
    cube = std::move(joined);
  }
  return false;
}

bool Generalizer::blockObstacle(Span<Lit> cube, int level) {
  Cube obstacle = predecessor(level - 1, cube).cube;
  if (holdsInitialState(obstacle) || !tryToBlock(obstacle, level - 1)) return false;
  learn(std::move(obstacle), level - 1, false);
  return true;
}

Lifter::Lifted Generalizer::predecessor(int level, Span<Lit> cube) {
  std::vector<Lit> targets;
  for (const Lit literal : cube) targets.push_back(circuit_.nextOf(literal));
  return lifter_.lift(frames_.solver(level), targets, activity_);
}

Lifter::Lifted Generalizer::badState(int level) {
  return lifter_.lift(frames_.solver(level), {circuit_.bad()}, activity_);
}

/// The most active first.
void Generalizer::sortByActivity(Cube& cube) const {
  std::sort(cube.begin(), cube.end(), [this](Lit a, Lit b) {
    const float first = activity_[variableOf(a)];
    const float second = activity_[variableOf(b)];
    return first != second ? first > second : a < b;
  });
}

void Generalizer::bump(Span<Lit> cube) {
  for (const Lit literal : cube) activity_[variableOf(literal)] += bump_;
  bump_ *= kActivityGrowth;
  if (bump_ < kLargestActivity) return;
  for (float& activity : activity_) activity /= kLargestActivity;
  bump_ /= kLargestActivity;
}

}  // namespace muskit
