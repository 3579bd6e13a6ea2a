#include "circuit/generalizer.h"

#include <algorithm>

namespace muskit {
namespace {

/// The limit that Hassan, Bradley and Somenzi found best.
constexpr int kMostObstacles = 3;
/// Halves the weight of a lemma in about 70 more.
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

// NOLINTBEGIN(misc-no-recursion): an obstacle's own lemma blocks no further obstacles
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
  // A lemma of the frame below was minimal there, and is likely to need only a little more here.
  const Frames::Lemma whole(cube);
  const std::vector<Frames::Lemma>& below = frames_.lemmasAt(level - 1);
  const auto parent = std::find_if(below.begin(), below.end(),
                                   [&](const auto& lemma) { return lemma.subsumes(whole); });
  const Cube needed = parent == below.end() ? Cube() : parent->cube;
  for (; !order.empty(); order.pop_back()) {
    if (!contains(cube, order.back()) || contains(needed, order.back())) continue;
    Cube rest = cube;
    rest.erase(std::find(rest.begin(), rest.end(), order.back()));
    if (canBeBlocked(rest, level, blocksObstacles)) cube = std::move(rest);
  }
}

bool Generalizer::canBeBlocked(Cube& cube, int level, bool blocksObstacles) {
  if (holdsInitialState(cube)) return false;
  for (int left = blocksObstacles && level > 1 ? kMostObstacles : 0; !tryToBlock(cube, level);) {
    if (left-- == 0 || !blockObstacle(cube, level)) return false;
  }
  return true;
}

bool Generalizer::blockObstacle(Span<Lit> cube, int level) {
  Cube obstacle = predecessor(level - 1, cube).cube;
  if (holdsInitialState(obstacle) || !tryToBlock(obstacle, level - 1)) return false;
  learn(std::move(obstacle), level - 1, false);
  return true;
}
// NOLINTEND(misc-no-recursion)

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
