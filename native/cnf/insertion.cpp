#include "cnf/insertion.h"

#include <algorithm>

#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// One in this many of a model's falsified members is inserted. Taking one alone would leave out
/// the most, but would need a call for every member.
constexpr size_t kFalsifiedPerInsertion = 8;
/// The models that are kept as witnesses take at most this many bytes.
constexpr size_t kWitnessBytes = 16 << 20;

}  // namespace

void loadMembers(TracedCadical& solver, const Cnf& cnf, const std::vector<Status>& statuses,
                 bool hasUnknown) {
  for (int clause = 0; clause < cnf.clauseCount(); clause++) {
    const int owner = cnf.ownerOf(clause);
    const Status status = owner == kHard ? Status::Critical : statuses[owner];
    if (status == Status::Critical) solver.addClause(cnf.clause(clause), TracedCadical::kNoGroup);
    if (status != Status::Unknown) continue;
    hasUnknown ? solver.addClause(cnf.clause(clause), owner) : solver.announce(cnf.clause(clause));
  }
}

Insertion::Insertion(const Cnf& cnf, const std::vector<Status>& statuses, Control& control)
    : cnf_(cnf),
      statuses_(statuses),
      control_(control),
      solver_(cnf.variableCount(), cnf.size(), control),
      spoiled_(cnf.size()) {
  loadMembers(solver_, cnf, statuses, false);
  for (int group = 0; group < cnf.size(); group++) {
    if (statuses[group] == Status::Unknown) outside_.push_back(group);
  }
}

void Insertion::insert(int group) {
  const int owner = statuses_[group] == Status::Critical ? TracedCadical::kNoGroup : group;
  const auto [first, last] = cnf_.clausesOf(group);
  for (int clause = first; clause < last; clause++)
    solver_.addAnnounced(cnf_.clause(clause), owner);
}

Answer Insertion::solve(uint64_t limit) {
  const auto isUnknown = [this](int group) { return statuses_[group] == Status::Unknown; };
  const auto criticals = std::stable_partition(outside_.begin(), outside_.end(), isUnknown);
  std::for_each(criticals, outside_.end(), [this](int group) { insert(group); });
  outside_.erase(criticals, outside_.end());
  control_.countSatCall();
  return cost() < limit ? solver_.solve(limit - cost()) : Answer::Unknown;
}

int Insertion::insertAgainst(Assignment& model) {
  solver_.readModel(model);
  std::vector<int> falsified;
  for (const int group : outside_) {
    const auto [first, last] = cnf_.clausesOf(group);
    control_.spend(1 + (last - first) / 4);
    if (!cnf_.isSatisfied(group, model)) falsified.push_back(group);
  }
  require(!falsified.empty(), "the members are satisfiable");

  std::vector<int> chosen = falsified;
  std::stable_sort(chosen.begin(), chosen.end(),
                   [this](int a, int b) { return spoiled_[a] < spoiled_[b]; });
  chosen.resize(1 + chosen.size() / kFalsifiedPerInsertion);
  std::sort(chosen.begin(), chosen.end());
  for (const int group : chosen) insert(group);
  outside_ = difference(outside_, chosen);
  if (falsified.size() == 1) return falsified[0];

  if (chosen.size() == 1 && witnesses_.size() * model.size() < kWitnessBytes) {
    for (const int group : falsified) spoiled_[group]++;
    witnesses_.push_back({model, falsified});
  }
  return -1;
}

}  // namespace muskit
