#include "sat/traced_cadical.h"

#include "base/error.h"
#include "base/memory.h"

namespace muskit {
namespace {

/// In the units of `Control`, for a propagation and for a literal that is added.
constexpr uint64_t kWorkPerPropagation = 8;
/// An installed CaDiCaL does not tell its propagations; this is their usual number between polls.
constexpr uint64_t kPropagationsPerPoll = 500;
constexpr uint64_t kWorkPerLiteral = 4;
/// The least that its tables take.
constexpr size_t kBytesPerVariable = 128;
constexpr int kConflictsBeforeEliminating = 300;
constexpr int kConflictsBeforeProbing = 1000;
constexpr int kSatisfiable = 10;
constexpr int kUnsatisfiable = 20;

int dimacsOf(Lit literal) {
  return isNegative(literal) ? -variableOf(literal) - 1 : variableOf(literal) + 1;
}

}  // namespace

TracedCadical::TracedCadical(int variables, int groups, Control& control)
    : control_(control),
      variables_(variables),
      proof_(std::make_shared<CadicalProof>(groups, control)) {
  memory::admit(variables * kBytesPerVariable);
  const memory::Unrefused unrefused;
  solver_.set("quiet", 1);
  for (const char* option : {"lucky", "luckyassumptions", "factor"}) solver_.set(option, 0);
  // By default it first simplifies after thousands of conflicts, which is all that many calls take.
  solver_.set("elimint", kConflictsBeforeEliminating);
  solver_.set("probeint", kConflictsBeforeProbing);
  traceProof(solver_, *proof_);
  solver_.connect_terminator(this);
  if (variables == 0) return;
  solver_.freeze(variables);
  solver_.melt(variables);
}

void TracedCadical::addClause(Span<Lit> clause, int group) {
  control_.spend(kWorkPerLiteral * clause.size());
  const memory::Unrefused unrefused;
  hasModel_ = false;
  proof_->expect(ProofGraph::nodeOfGroup(group));
  for (const Lit literal : clause) solver_.add(dimacsOf(literal));
  solver_.add(0);
}

void TracedCadical::announce(Span<Lit> clause) {
  control_.spend(clause.size());
  const memory::Unrefused unrefused;
  for (const Lit literal : clause) solver_.freeze(dimacsOf(literal));
}

void TracedCadical::addAnnounced(Span<Lit> clause, int group) {
  addClause(clause, group);
  for (const Lit literal : clause) solver_.melt(dimacsOf(literal));
}

Answer TracedCadical::solve(uint64_t limit) {
  // Every call visits all variables, and so does the reading of its model.
  otherSteps_ += variables_;
  control_.spend(variables_);
  const memory::Unrefused unrefused;
  lastPropagation_ = propagations() + limit;
  const int status = solver_.solve();
  hasModel_ = status == kSatisfiable;
  if (stop_) std::rethrow_exception(std::exchange(stop_, nullptr));
  if (hasModel_) return Answer::Satisfiable;
  return status == kUnsatisfiable ? Answer::Unsatisfiable : Answer::Unknown;
}

void TracedCadical::readModel(Assignment& model) {
  require(hasModel_, "there is no model");
  control_.spend(variables_);
  const memory::Unrefused unrefused;
  for (int variable = 0; variable < variables_; variable++) {
    model[variable] = solver_.val(variable + 1) > 0 ? 1 : 0;
  }
}

std::shared_ptr<const CadicalProof> TracedCadical::proof() const {
  return proof_->isRefutation() ? proof_ : nullptr;
}

bool TracedCadical::terminate() {
  if (stop_) return true;
  otherSteps_ += hasCadicalInternals() ? 1 : kPropagationsPerPoll;
  try {
    const uint64_t count = propagations();
    control_.spend(kWorkPerPropagation * (count - std::exchange(reportedPropagations_, count)));
  } catch (...) {
    stop_ = std::current_exception();
  }
  return stop_ || propagations() >= lastPropagation_;
}

}  // namespace muskit
