#include "cnf/refuter.h"
#include "sat/traced_solver.h"

namespace muskit {
namespace {

class TracedRefuter final : public Refuter {
 public:
  TracedRefuter(const Cnf& cnf, const std::vector<Status>& statuses, Control& control)
      : statuses_(statuses), control_(control), solver_(cnf.variableCount(), cnf.size(), control) {
    for (int clause = 0; clause < cnf.clauseCount(); clause++) {
      const int owner = cnf.ownerOf(clause);
      control.spend(2);
      if (owner == kHard || statuses[owner] != Status::Dropped) {
        solver_.addClause(cnf.clause(clause), owner);
      }
    }
    for (int group = 0; group < cnf.size(); group++) {
      if (statuses[group] == Status::Critical) solver_.keep(group);
      if (statuses[group] == Status::Dropped) solver_.remove(group);
    }
  }

  Answer refute(uint64_t limit) override {
    nextRefinement_ = 0;
    return solver_.refute(kNoBudget, limit);
  }

  uint64_t propagations() const override { return solver_.propagationCount(); }
  void adopt(const CadicalProof& proof) override { solver_.adopt(proof); }

  void takeRole(Role role) override {
    mayDrop_ = role.mayDrop;
    cursor_ = static_cast<int>(role.start * sizeOf(statuses_));
  }

  int suggest() override {
    while (!batch_.empty() && statuses_[batch_.back()] != Status::Unknown) batch_.pop_back();
    if (batch_.empty()) watchNextBatch();
    return batch_.back();
  }

  Answer solveWithout(int group, int64_t budget) override {
    control_.countSatCall();
    if (!solver_.isWatched(group)) solver_.watch(batch_ = {group});
    // If the budget runs out, the group waits for the next pass.
    if (!batch_.empty() && batch_.back() == group) batch_.pop_back();
    if (mayDrop_) return solver_.solveWithout(group, budget);
    const Answer answer = solver_.tryWithout(group, budget);
    return answer == Answer::Satisfiable ? answer : Answer::Unknown;
  }

  bool hasRefutation() const override { return solver_.hasRefutation(); }
  void readModel(Assignment& model) override { solver_.readModel(model); }

  /// Walks the proof only when the search has cost as much since the last walk.
  std::vector<int> unused() override {
    if (control_.work() < nextRefinement_) return {};
    nextRefinement_ = control_.work() + kSearchPerWalk * solver_.proofWork();
    return solver_.unusedGroups();
  }

  void keep(int group) override { solver_.keep(group); }
  void remove(int group) override { solver_.remove(group); }

 private:
  static constexpr uint64_t kSearchPerWalk = 4;

  void watchNextBatch() {
    for (int left = sizeOf(statuses_); left > 0 && sizeOf(batch_) < ProofGraph::kWatchedGroups;
         left--) {
      if (statuses_[cursor_] == Status::Unknown) batch_.push_back(cursor_);
      cursor_ = (cursor_ + 1) % sizeOf(statuses_);
    }
    std::reverse(batch_.begin(), batch_.end());
    solver_.watch(batch_);
  }

  const std::vector<Status>& statuses_;
  Control& control_;
  TracedSolver solver_;
  std::vector<int> batch_;
  int cursor_ = 0;
  bool mayDrop_ = true;
  uint64_t nextRefinement_ = 0;
};

}  // namespace

std::unique_ptr<Refuter> makeTracedRefuter(const Cnf& cnf, const std::vector<Status>& statuses,
                                           Control& control) {
  return std::make_unique<TracedRefuter>(cnf, statuses, control);
}

}  // namespace muskit
