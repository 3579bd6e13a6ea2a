#include "base/sorted_sets.h"
#include "cnf/refuter.h"
#include "cnf/subset_solver.h"

namespace muskit {
namespace {

class SelectorRefuter final : public Refuter {
 public:
  SelectorRefuter(const Cnf& cnf, const std::vector<Status>& statuses, Backend backend,
                  Control& control)
      : cnf_(cnf), statuses_(statuses), solver_(cnf, backend, control) {
    for (int group = 0; group < cnf.size(); group++) {
      if (statuses[group] == Status::Critical) solver_.keep(group);
      if (statuses[group] == Status::Dropped) solver_.remove(group);
      if (statuses[group] == Status::Unknown) unknown_.push_back(group);
    }
  }

  Answer refute(uint64_t /*limit*/) override { return solver_.solve(unknownBut(kHard), kNoBudget); }

  /// The last one, so that the assumptions before it stay on the trail.
  int suggest() override {
    while (statuses_[unknown_.back()] != Status::Unknown) unknown_.pop_back();
    return unknown_.back();
  }

  Answer solveWithout(int group, int64_t budget) override {
    // The rest implies the negation of a single clause. Assuming it eases the call, but spoils
    // the core, so after a run of such calls one goes without.
    std::vector<Lit> negation;
    const auto [first, last] = cnf_.clausesOf(group);
    if (last - first == 1 && spoiledCores_ < kSpoiledCoresInARow) {
      for (const Lit literal : cnf_.clause(first)) negation.push_back(negate(literal));
    }
    const Answer answer = solver_.solve(unknownBut(group), budget, negation);
    const bool isRedundant = answer == Answer::Unsatisfiable;
    spoiledCores_ = isRedundant && !solver_.isCoreWhole() ? spoiledCores_ + 1 : 0;
    if (isRedundant) solver_.remove(group);
    return answer;
  }

  bool hasRefutation() const override { return solver_.isCoreWhole(); }
  void readModel(Assignment& model) override { model = solver_.model(); }

  std::vector<int> unused() override {
    if (!solver_.isCoreWhole()) return {};
    return difference(unknownBut(kHard), solver_.core());
  }

  void keep(int group) override { solver_.keep(group); }
  void remove(int group) override { solver_.remove(group); }

 private:
  static constexpr int kSpoiledCoresInARow = 3;

  std::vector<int> unknownBut(int skipped) {
    const auto isDecided = [this](int group) { return statuses_[group] != Status::Unknown; };
    unknown_.erase(std::remove_if(unknown_.begin(), unknown_.end(), isDecided), unknown_.end());
    std::vector<int> groups;
    std::remove_copy(unknown_.begin(), unknown_.end(), std::back_inserter(groups), skipped);
    return groups;
  }

  const Cnf& cnf_;
  const std::vector<Status>& statuses_;
  SubsetSolver solver_;
  std::vector<int> unknown_;
  int spoiledCores_ = 0;
};

}  // namespace

std::unique_ptr<Refuter> makeSelectorRefuter(const Cnf& cnf, const std::vector<Status>& statuses,
                                             Backend backend, Control& control) {
  return std::make_unique<SelectorRefuter>(cnf, statuses, backend, control);
}

}  // namespace muskit
