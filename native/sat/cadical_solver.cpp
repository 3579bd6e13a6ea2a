// CaDiCaL aborts the process on misuse, so this wrapper checks each state before it calls.
// Nor is it written to survive an exception, so it is never refused memory.
#include "sat/cadical_solver.h"

#include <algorithm>
#include <cadical.hpp>
#include <climits>
#include <exception>

#include "base/error.h"
#include "base/memory.h"
#include "sat/cadical_internals.h"

namespace muskit {
namespace {

int toDimacs(Lit literal) {
  return isNegative(literal) ? -variableOf(literal) - 1 : variableOf(literal) + 1;
}

class CadicalSolver final : public SatSolver, CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  explicit CadicalSolver(Control& control) : control_(control) {
    // Unknown options are ignored. Lucky phases would override setPhase, and factoring
    // would take variable numbers that we hand out later.
    solver_.set("quiet", 1);
    for (const char* option : {"lucky", "luckyassumptions", "factor"}) solver_.set(option, 0);
    solver_.connect_terminator(this);
    solver_.connect_learner(this);
  }

  int addVariables(int count) override {
    memory::admit(count * kBytesPerVariable);
    const memory::Unrefused unrefused;
    const int first = variables_;
    variables_ += count;
    if (count > 0) {
      // Declares them all, in a way that every version accepts.
      answer_ = Answer::Unknown;
      solver_.freeze(variables_);
      solver_.melt(variables_);
    }
    return first;
  }

  void addClause(Span<Lit> clause) override {
    const memory::Unrefused unrefused;
    answer_ = Answer::Unknown;
    for (const Lit literal : clause) solver_.add(toDimacs(literal));
    solver_.add(0);
  }

  void setPhase(Lit literal) override { solver_.phase(toDimacs(literal)); }

  Answer solve(const Query& query) override {
    const memory::Unrefused unrefused;
    answer_ = Answer::Unknown;
    lastConflict_ = query.conflicts == kNoBudget ? INT64_MAX : conflicts_ + query.conflicts;
    deadline_ = query.deadline;
    for (const Lit literal : query.preferred) setPhase(literal);
    Answer answer = run(query.assumptions, query.oneOf);
    hasCopy_ = false;
    if (answer == Answer::Unsatisfiable) readCore(query.assumptions);
    if (answer == Answer::Satisfiable && !query.preferred.empty()) answer = maximize(query);
    return answer_ = answer;
  }

  bool value(Lit literal) override {
    require(answer_ == Answer::Satisfiable, "there is no model");
    return hasCopy_ ? holds(copy_, literal) : isTrue(variableOf(literal)) != isNegative(literal);
  }

  void readModel(Assignment& model) override {
    for (int variable = 0; variable < sizeOf(model); variable++) {
      model[variable] = value(positive(variable)) ? 1 : 0;
    }
  }

  const std::vector<Lit>& core() const override { return core_; }
  int64_t conflictCount() const override { return conflicts_; }

 private:
  /// With this factor, work passes at roughly the rate that it does in MiniSat.
  static constexpr uint64_t kWorkPerPropagation = 8;
  /// An installed CaDiCaL does not tell its propagations, so its work is guessed from conflicts.
  static constexpr uint64_t kWorkPerConflict = 500;
  static constexpr uint64_t kWorkPerPoll = 200;
  /// The least that its tables take.
  static constexpr size_t kBytesPerVariable = 128;
  static constexpr int kSatisfiable = 10;
  static constexpr int kUnsatisfiable = 20;

  bool isTrue(int variable) { return solver_.val(variable + 1) > 0; }

  Answer run(Span<Lit> assumptions, Span<Lit> oneOf) {
    control_.spend(variables_ + assumptions.size());
    if (conflicts_ > lastConflict_ || control_.work() > deadline_) return Answer::Unknown;
    for (const Lit literal : assumptions) solver_.assume(toDimacs(literal));
    for (const Lit literal : oneOf) solver_.constrain(toDimacs(literal));
    if (!oneOf.empty()) solver_.constrain(0);
    if (lastConflict_ - conflicts_ < INT_MAX) {
      solver_.limit("conflicts", static_cast<int>(lastConflict_ - conflicts_));
    }
    const int status = solver_.solve();
    reportWork(0);
    if (status == kSatisfiable && !stop_) return Answer::Satisfiable;
    if (status == kUnsatisfiable && !stop_) return Answer::Unsatisfiable;
    // In 1.5.3 the constraint would outlive an interrupted call.
    solver_.reset_constraint();
    solver_.reset_assumptions();
    if (stop_) std::rethrow_exception(std::exchange(stop_, nullptr));
    return Answer::Unknown;
  }

  void readCore(Span<Lit> assumptions) {
    core_.clear();
    for (const Lit literal : assumptions) {
      if (solver_.failed(toDimacs(literal))) core_.push_back(literal);
    }
  }

  /// Keeps the preferred literals that hold and asks for one more, until there is none.
  Answer maximize(const Query& query) {
    std::vector<Lit> kept = query.assumptions.copy();
    std::vector<Lit> open = query.preferred.copy();
    Lit guard = kNoLit;
    Answer answer = Answer::Satisfiable;
    while (answer == Answer::Satisfiable) {
      copy_.resize(variables_);
      for (int variable = 0; variable < variables_; variable++) {
        copy_[variable] = isTrue(variable) ? 1 : 0;
      }
      const auto firstTrue = std::partition(open.begin(), open.end(),
                                            [&](Lit literal) { return !holds(copy_, literal); });
      kept.insert(kept.end(), firstTrue, open.end());
      open.erase(firstTrue, open.end());
      if (open.empty()) break;
      if (guard == kNoLit && !query.oneOf.empty()) kept.push_back(guard = addGuarded(query.oneOf));
      answer = run(kept, open);
    }
    hasCopy_ = true;
    return answer == Answer::Unknown ? answer : Answer::Satisfiable;
  }

  /// Adds a clause that counts only while the returned literal is assumed.
  Lit addGuarded(Span<Lit> clause) {
    const Lit guard = newLiteral();
    std::vector<Lit> guarded = clause.copy();
    guarded.push_back(negate(guard));
    addClause(guarded);
    return guard;
  }

  /// What the heartbeat throws waits in `stop_` until CaDiCaL has returned.
  void reportWork(uint64_t extra) {
    if (stop_) return;
    const uint64_t work = hasCadicalInternals() ? kWorkPerPropagation * propagationsOf(solver_)
                                                : kWorkPerConflict * conflicts_;
    try {
      control_.spend(extra + work - std::exchange(reportedWork_, work));
    } catch (...) {
      stop_ = std::current_exception();
    }
  }

  bool terminate() override {
    reportWork(kWorkPerPoll);
    return stop_ || control_.work() > deadline_;
  }

  bool learning(int /*size*/) override {
    conflicts_++;
    return false;
  }
  void learn(int /*literal*/) override {}

  Control& control_;
  CaDiCaL::Solver solver_;
  int variables_ = 0;
  Answer answer_ = Answer::Unknown;
  std::vector<Lit> core_;
  Assignment copy_;
  bool hasCopy_ = false;
  int64_t conflicts_ = 0;
  int64_t lastConflict_ = 0;
  uint64_t reportedWork_ = 0;
  uint64_t deadline_ = 0;
  std::exception_ptr stop_;
};

}  // namespace

std::unique_ptr<SatSolver> makeCadicalSolver(Control& control) {
  return std::make_unique<CadicalSolver>(control);
}

}  // namespace muskit
