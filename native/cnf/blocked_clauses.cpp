#include "cnf/blocked_clauses.h"

#include <algorithm>

namespace muskit {
namespace {

/// A clause with more resolution partners is hardly ever blocked, and costly to check.
constexpr int kMostPartners = 8;
/// Lists that are longer, removed clauses included, are searched only for pure literals.
constexpr size_t kLongestList = 200;
/// A clause of this length is searched and not read through. Reading as much is a unit of work.
constexpr size_t kLongClause = 64;

/// Whether two sorted clauses clash on a variable other than `pivot`.
bool clashElsewhere(Span<Lit> left, Span<Lit> right, int pivot) {
  if (std::max(left.size(), right.size()) >= kLongClause) {
    if (left.size() > right.size()) std::swap(left, right);
    return std::any_of(left.begin(), left.end(), [&](Lit literal) {
      return variableOf(literal) != pivot &&
             std::binary_search(right.begin(), right.end(), negate(literal));
    });
  }
  const Lit* other = right.begin();
  for (const Lit literal : left) {
    while (other != right.end() && variableOf(*other) < variableOf(literal)) other++;
    if (other == right.end()) return false;
    if (*other == negate(literal) && variableOf(literal) != pivot) return true;
  }
  return false;
}

/// Half of a gate's definition is often blocked, yet propagation needs it. So a clause stays if its
/// group and all its variables do: it then costs neither a selector nor a decision.
std::vector<uint8_t> sparingDefinitions(const Cnf& cnf, std::vector<uint8_t> isRemoved,
                                        Control& control) {
  std::vector<uint8_t> isUsed(cnf.variableCount());
  std::vector<uint8_t> survives(cnf.size());
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    control.spend(1);
    if (isRemoved[clause] != 0) continue;
    if (cnf.ownerOf(clause) != kHard) survives[cnf.ownerOf(clause)] = 1;
    for (const Lit literal : cnf.clause(clause)) isUsed[variableOf(literal)] = 1;
  }
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    const int owner = cnf.ownerOf(clause);
    if (isRemoved[clause] == 0 || (owner != kHard && survives[owner] == 0)) continue;
    const Span<Lit> literals = cnf.clause(clause);
    if (std::all_of(literals.begin(), literals.end(),
                    [&](Lit lit) { return isUsed[variableOf(lit)]; })) {
      isRemoved[clause] = 0;
    }
  }
  return isRemoved;
}

}  // namespace

BlockedClauses::BlockedClauses(const Cnf& cnf, Control& control)
    : cnf_(cnf),
      control_(control),
      occurrences_(cnf.occurrences(control)),
      counts_(occurrences_.size()),
      isRemoved_(cnf.clauseCount()),
      isScheduled_(occurrences_.size()) {
  for (Lit literal = 0; literal < sizeOf(counts_); literal++) {
    counts_[literal] = sizeOf(occurrences_[literal]);
  }
}

void BlockedClauses::eliminate() {
  for (Lit literal = 0; literal < sizeOf(counts_); literal++) schedule(literal);
  drain(SIZE_MAX);
}

void BlockedClauses::removeGroup(int group, size_t limit) {
  const size_t before = removed_.size();
  const auto [first, last] = cnf_.clausesOf(group);
  for (int clause = first; clause < last; clause++) {
    if (isRemoved_[clause] == 0) remove(clause);
  }
  drain(before + limit);
}

void BlockedClauses::restore(size_t count) {
  for (; removed_.size() > count; removed_.pop_back()) {
    pivots_.pop_back();
    isRemoved_[removed_.back()] = 0;
    for (const Lit literal : cnf_.clause(removed_.back())) counts_[literal]++;
  }
}

void BlockedClauses::remove(int clause, Lit pivot) {
  isRemoved_[clause] = 1;
  removed_.push_back(clause);
  pivots_.push_back(pivot);
  for (const Lit literal : cnf_.clause(clause)) {
    counts_[literal]--;
    schedule(negate(literal));
  }
}

void BlockedClauses::schedule(Lit literal) {
  const int partners = counts_[negate(literal)];
  if (counts_[literal] == 0 || partners > kMostPartners) return;
  const size_t longest =
      std::max(occurrences_[literal].size(), occurrences_[negate(literal)].size());
  if (partners > 0 && longest > kLongestList) return;
  if (std::exchange(isScheduled_[literal], 1) == 0) scheduled_.push_back(literal);
}

void BlockedClauses::drain(size_t limit) {
  while (!scheduled_.empty()) {
    const Lit literal = scheduled_.back();
    scheduled_.pop_back();
    isScheduled_[literal] = 0;
    if (removed_.size() > limit) continue;
    control_.spend(1 + occurrences_[literal].size());
    for (const int clause : occurrences_[literal]) {
      if (isRemoved_[clause] == 0 && isBlocked(clause, literal)) remove(clause, literal);
    }
  }
}

bool BlockedClauses::isBlocked(int clause, Lit literal) {
  if (counts_[negate(literal)] == 0) return true;
  const Span<int> partners = occurrences_[negate(literal)];
  return std::all_of(partners.begin(), partners.end(), [&](int partner) {
    if (isRemoved_[partner] != 0) return true;
    const Span<Lit> left = cnf_.clause(clause);
    const Span<Lit> right = cnf_.clause(partner);
    control_.spend(std::min(left.size(), right.size()) / kLongClause);
    return clashElsewhere(left, right, variableOf(literal));
  });
}

void ModelExtension::record(const Cnf& whole, const BlockedClauses& blocked, Control& control) {
  numbering_ = Numbering(whole.variableOrigins());
  for (size_t i = 0; i < blocked.removed().size(); i++) {
    if (blocked.pivots()[i] == kNoLit) continue;
    control.spend(1);
    blocked_.push(blocked.pivots()[i]);
    blocked_.add(whole.clause(blocked.removed()[i]));
  }
}

std::vector<int> ModelExtension::extend(const Cnf& part, Span<uint8_t> values) const {
  require(sizeOf(values) == part.variableCount(), "each variable needs one value");
  Assignment model(numbering_.size());
  for (int variable = 0; variable < part.variableCount(); variable++) {
    const Lit literal = numbering_.literalOf(part.variableOrigins()[variable]);
    require(literal != kNoLit, "the model belongs to another formula");
    model[variableOf(literal)] = values[variable];
  }
  for (int row = blocked_.size(); row-- > 0;) {
    if (!part.isSatisfied(blocked_[row], model)) model[variableOf(blocked_[row][0])] ^= 1;
  }
  return numbering_.dimacsOf(model);
}

Cnf trimmed(const Cnf& cnf, const std::vector<uint8_t>& isRemoved, Control& control,
            ModelExtension* extension) {
  BlockedClauses blocked(cnf, control);
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    if (isRemoved[clause] != 0) blocked.remove(clause);
  }
  blocked.eliminate();
  if (extension != nullptr) extension->record(cnf, blocked, control);
  return cnf.without(sparingDefinitions(cnf, blocked.flags(), control), control);
}

}  // namespace muskit
