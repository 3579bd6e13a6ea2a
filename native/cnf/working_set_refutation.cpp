// How a working set drops many members at once: by a refutation, by a fresh one of what that left,
// and by a round of insertion.
#include "cnf/working_set.h"

namespace muskit {
namespace {

/// Solvers are always rebuilt when at most this share of their groups is left.
constexpr double kSparseShare = 1.0 / 3;
/// From this share down, they are rebuilt if the search has cost several refutations since the
/// last time. A fresh proof of the smaller set often leaves out many more.
constexpr double kThinnedShare = 0.8;
constexpr uint64_t kRefutationsBetweenRebuilds = 3;
/// Below this many clauses, what has gone costs less than a new solver would.
constexpr int kFewClauses = 200;
/// Loading CaDiCaL takes about as long as this many propagations for each clause.
constexpr uint64_t kFirstTurnPerClause = 3;

}  // namespace

Answer WorkingSet::refute(bool mayPutOff) {
  if (correctionSolver_) return refuteWithSelectors();
  control_.countSatCall();
  const uint64_t before = control_.work();
  const Refutation result = solveMembers(mayPutOff);
  if (result.answer != Answer::Unsatisfiable) return result.answer;
  result.winner == Favourite::Cadical ? takeProof(result.proof) : dropUnused(refuter_->unused());
  isRefuted_ = true;
  // A core can be far harder than its formula, so an easy win of MiniSat says nothing.
  favourite_ = result.proof || result.cost > firstTurn() ? result.winner : Favourite::None;
  refutedAt_ = control_.work();
  nextRebuild_ = refutedAt_ + kRefutationsBetweenRebuilds * (refutedAt_ - before);
  // CaDiCaL trims again at once if that paid. Later its rounds of insertion give fresh proofs.
  if (result.proof) nextRebuild_ = members_ <= cnf_->size() * kThinnedShare ? 0 : UINT64_MAX;
  pace_.noteRefutation(result.cost, cnf_->variableCount(), unknown_);
  return result.answer;
}

Refutation WorkingSet::solveMembers(bool mayPutOff) {
  const bool isBrief = mayPutOff && isTuned_ && unknown_ > 0 && hasFewSelectors();
  const bool hasMinisat = backend_ != Backend::Cadical;
  // Without proofs, CaDiCaL alone needs its selectors to give a core.
  const bool hasBareCadical = hasMinisat ? backend_ == Backend::Auto : hasCadicalInternals();
  if (isTuned_ && hasBareCadical && !isBrief && !hasEscalated_) {
    return refuteInTurns(hasMinisat ? &refuter() : nullptr, *cnf_, statuses_, firstTurn(),
                         favourite_, control_);
  }
  Refutation result;
  result.answer = refuter().refute(isBrief ? firstTurn() : kNoLimit);
  return result;
}

uint64_t WorkingSet::firstTurn() const {
  if (thresholds_.firstTurn == 0) return 0;
  return thresholds_.firstTurn + kFirstTurnPerClause * cnf_->clauseCount();
}

void WorkingSet::takeProof(std::shared_ptr<const CadicalProof> proof) {
  if (!proof) return;
  dropUnused(proof->graph().groupsUnusedBy(proof->refutation()));
  proof_ = std::move(proof);
}

void WorkingSet::insertionRound() {
  Insertion round(*cnf_, statuses_, control_);
  Answer answer = Answer::Satisfiable;
  while (unknown_ > 0 && (answer = round.solve(pace_.roundLimit())) == Answer::Satisfiable) {
    const int critical = round.insertAgainst(model_);
    if (critical >= 0) keepAndRotate(globalOf(critical));
  }
  if (answer == Answer::Unsatisfiable) {
    dropUnused(round.outside());
    takeProof(round.proof());
    keepWitnessed(round);
  }
  pace_.noteRound(round.cost(), answer != Answer::Unknown, unknown_);
}

/// Marks the members that are now the only one which some model of the round falsifies.
void WorkingSet::keepWitnessed(const Insertion& round) {
  for (const auto& [model, falsified] : round.witnesses()) {
    std::vector<int> left;
    std::copy_if(falsified.begin(), falsified.end(), std::back_inserter(left),
                 [this](int group) { return statuses_[group] != Status::Dropped; });
    if (left.size() != 1 || statuses_[left[0]] != Status::Unknown) continue;
    model_ = model;
    keepAndRotate(globalOf(left[0]));
  }
}

void WorkingSet::dropUnused(Span<int> groups) {
  if (!role_.mayDrop) return;
  for (const int group : groups) decide(group, Status::Dropped);
}

bool WorkingSet::rebuildIfSparse() {
  const bool isAffordable = isTuned_ && control_.work() > nextRebuild_ && !hasFewSelectors();
  if (members_ > cnf_->size() * (isAffordable ? kThinnedShare : kSparseShare)) return false;
  const int clauses = cnf_->clauseCount();
  if (clauses < kFewClauses) return false;
  // Of hard clauses, only those go that the dropped groups leave blocked. Looking for them is
  // worth it once the calls have cost as much.
  const bool isMostlyHard = cnf_->clausesOf(kHard).last > clauses / 2;
  const bool hasPaid = control_.work() - refutedAt_ >= static_cast<uint64_t>(clauses);
  if (isMostlyHard && !(isTuned_ && isRefuted_ && hasPaid)) return false;
  load(members(), membersWith(Status::Critical), isMostlyHard);
  return true;
}

void WorkingSet::trim() {
  while (unknown_ > 0 && rebuildIfSparse()) refute(true);
}

}  // namespace muskit
