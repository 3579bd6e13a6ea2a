#include "cnf/cnf.h"

#include <climits>
#include <cstdlib>
#include <numeric>
#include <unordered_map>

#include "base/error.h"

namespace muskit {
namespace {

/// Numbers variables by first appearance, in memory that follows the formula and not its numbers.
class Renumbering {
 public:
  explicit Renumbering(size_t literals) : tableLimit_(literals + 1) {}

  Lit operator()(int literal, std::vector<int>& numbers) {
    require(literal != INT_MIN, "not a literal");
    const int number = std::abs(literal);
    const bool isSmall = static_cast<size_t>(number) < tableLimit_;
    if (isSmall && number >= sizeOf(small_)) small_.resize(number + 1);
    int& name = isSmall ? small_[number] : large_[number];
    if (name == 0) {
      numbers.push_back(number);
      name = sizeOf(numbers);
    }
    return literal > 0 ? positive(name - 1) : negative(name - 1);
  }

 private:
  size_t tableLimit_;
  std::vector<int> small_;
  std::unordered_map<int, int> large_;
};

/// Sorts the clause and removes repeats; false for a tautology.
bool normalize(std::vector<Lit>& clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return std::adjacent_find(clause.begin(), clause.end(),
                            [](Lit a, Lit b) { return a == negate(b); }) == clause.end();
}

}  // namespace

Cnf Cnf::load(Span<int> literals, Span<int> owners, Control& control) {
  std::vector<uint32_t> starts{0};
  starts.reserve(literals.size() + 1);
  for (size_t i = 0; i < literals.size(); i++) {
    if (literals[i] != 0) continue;
    control.spend(1);
    starts.push_back(static_cast<uint32_t>(i) + 1);
  }
  std::vector<int> order(starts.size() - 1);
  require(owners.empty() || owners.size() == order.size(), "each clause needs one owner");
  std::iota(order.begin(), order.end(), 0);
  const auto ownerOf = [&](int clause) { return owners.empty() ? clause : owners[clause]; };
  if (!std::is_sorted(owners.begin(), owners.end())) {
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
      control.spend(1);
      return owners[a] < owners[b];
    });
  }

  Cnf cnf;
  cnf.reserve(order.size(), literals.size() - order.size());
  Renumbering renumber(literals.size());
  int current = kHard;
  const auto closeCurrent = [&] {
    current == kHard ? cnf.closeHardPart() : cnf.closeGroup(current);
  };
  for (const int clause : order) {
    control.spend(starts[clause + 1] - starts[clause]);
    if (ownerOf(clause) != current) {
      require(ownerOf(clause) > current, "not an owner");
      closeCurrent();
      current = ownerOf(clause);
    }
    cnf.buffer_.clear();
    for (const int literal : literals.slice(starts[clause], starts[clause + 1] - 1)) {
      cnf.buffer_.push_back(renumber(literal, cnf.variableOrigins_));
    }
    if (!normalize(cnf.buffer_)) continue;
    cnf.clauses_.add(cnf.buffer_);
    cnf.owners_.push_back(cnf.openGroup());
  }
  closeCurrent();
  return cnf;
}

/// Room that stays unused is never touched, and so costs nothing; growing a vector costs a copy.
void Cnf::reserve(size_t clauses, size_t literals) {
  clauses_.reserve(clauses, literals);
  for (std::vector<int>* table : {&owners_, &groupStarts_, &origins_}) table->reserve(clauses + 2);
}

void Cnf::closeGroup(int origin) {
  groupStarts_.push_back(clauseCount());
  origins_.push_back(origin);
}

bool Cnf::isSatisfied(int group, const Assignment& model) const {
  const auto [first, last] = clausesOf(group);
  for (int index = first; index < last; index++) {
    if (!isSatisfied(clause(index), model)) return false;
  }
  return true;
}

const Rows& Cnf::occurrences(Control& control) const {
  if (occurrences_.size() == 0) occurrences_ = clauses_.transposed(2 * variableCount(), control);
  return occurrences_;
}

void Cnf::copyClause(const Cnf& source, int clause, Control& control) {
  control.spend(1);
  source.renamed_.resize(source.variableCount(), -1);
  buffer_.clear();
  for (const Lit literal : source.clause(clause)) {
    // An entry counts only if it points back, so that the table never needs clearing.
    int& name = source.renamed_[variableOf(literal)];
    if (name < 0 || name >= variableCount() || variableOrigins_[name] != variableOf(literal)) {
      name = variableCount();
      variableOrigins_.push_back(variableOf(literal));
    }
    buffer_.push_back(positive(name) + (literal & 1));
  }
  std::sort(buffer_.begin(), buffer_.end());
  clauses_.add(buffer_);
  owners_.push_back(openGroup());
}

void Cnf::copyGroup(const Cnf& source, int group, Control& control) {
  const auto [first, last] = source.clausesOf(group);
  for (int clause = first; clause < last; clause++) copyClause(source, clause, control);
}

Cnf Cnf::restrictedTo(Span<int> groups, Control& control) const {
  Cnf part;
  part.copyGroup(*this, kHard, control);
  part.closeHardPart();
  for (const int group : groups) {
    part.copyGroup(*this, group, control);
    part.closeGroup(group);
  }
  return part;
}

Cnf Cnf::merged(const Rows& classes, Control& control) const {
  Cnf part;
  part.copyGroup(*this, kHard, control);
  part.closeHardPart();
  for (int row = 0; row < classes.size(); row++) {
    for (const int group : classes[row]) part.copyGroup(*this, group, control);
    part.closeGroup(classes[row][0]);
  }
  return part;
}

Cnf Cnf::without(const std::vector<uint8_t>& isRemoved, Control& control) const {
  Cnf part;
  part.reserve(clauseCount(), clauses_.values().size());
  for (int group = kHard; group < size(); group++) {
    const auto [first, last] = clausesOf(group);
    for (int clause = first; clause < last; clause++) {
      if (isRemoved[clause] == 0) part.copyClause(*this, clause, control);
    }
    if (group == kHard) {
      part.closeHardPart();
    } else if (part.clauseCount() > part.groupStarts_.back()) {
      part.closeGroup(origins_[group]);
    }
  }
  for (int& origin : part.variableOrigins_) origin = variableOrigins_[origin];
  return part;
}

}  // namespace muskit
