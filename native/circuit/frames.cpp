#include "circuit/frames.h"

#include <algorithm>

namespace muskit {

Frames::Lemma::Lemma(Cube sorted) : cube(std::move(sorted)) {
  for (const Lit literal : cube) signature |= uint64_t{1} << (literal % 64);
}

bool Frames::Lemma::subsumes(const Lemma& other) const {
  return (signature & ~other.signature) == 0 && cube.size() <= other.cube.size() &&
         std::includes(other.cube.begin(), other.cube.end(), cube.begin(), cube.end());
}

Frames::Frames(const Abstraction& model, Rows invariants, Control& control)
    : model_(model), invariants_(std::move(invariants)), control_(control), levels_(1) {}

void Frames::addInvariants(const Rows& clauses) {
  if (clauses.size() == 0) return;
  for (int i = 0; i < clauses.size(); i++) invariants_.add(clauses[i]);
  for (Level& level : levels_) level.solver.reset();
  lowestChanged_ = 0;
}

void Frames::extend() { levels_.emplace_back(); }

FrameSolver& Frames::solver(int level) {
  std::unique_ptr<FrameSolver>& slot = levels_[level].solver;
  if (slot) return *slot;
  const auto start = level == 0 ? Unrolling::Start::InitialState : Unrolling::Start::AnyState;
  auto created = std::make_unique<FrameSolver>(model_, start, control_);
  if (level > 0) {
    const Rows clauses = clausesOf(level);
    for (int i = 0; i < clauses.size(); i++) {
      Cube cube = clauses[i].copy();
      for (Lit& literal : cube) literal = negate(literal);
      created->exclude(cube);
      control_.spend(cube.size());
    }
  }
  return *(slot = std::move(created));
}

void Frames::add(const Cube& cube, int level, int firstNew) {
  Lemma added(cube);
  lowestChanged_ = std::min(lowestChanged_, level);
  for (int i = 1; i <= level; i++) {
    std::vector<Lemma>& lemmas = levels_[i].lemmas;
    lemmas.erase(std::remove_if(lemmas.begin(), lemmas.end(),
                                [&](const Lemma& other) { return added.subsumes(other); }),
                 lemmas.end());
    if (i >= firstNew && levels_[i].solver) levels_[i].solver->exclude(added.cube);
    control_.spend(1 + lemmas.size() / 16);
  }
  levels_[level].lemmas.push_back(std::move(added));
}

int Frames::levelExcluding(const Cube& cube, int lowest) const {
  const Lemma wanted(cube);
  for (int level = top(); level >= lowest; level--) {
    for (const Lemma& lemma : levels_[level].lemmas) {
      if (lemma.subsumes(wanted)) return level;
    }
  }
  return -1;
}

Rows Frames::clausesOf(int level) const {
  Rows clauses = invariants_;
  for (int i = level; i <= top(); i++) {
    for (const Lemma& lemma : levels_[i].lemmas) {
      for (const Lit literal : lemma.cube) clauses.push(negate(literal));
      clauses.close();
    }
  }
  return clauses;
}

}  // namespace muskit
