#include "cnf/turns.h"

#include "cnf/insertion.h"

namespace muskit {
namespace {

/// Each turn is longer by this part of the last.
constexpr uint64_t kTurnsToDouble = 3;

/// CaDiCaL's turn over MiniSat's. It wins most long races, and whoever refuted a formula mostly
/// refutes its core too.
double cadicalShare(Favourite favourite) {
  constexpr double kUsual = 1.25;
  constexpr double kForFavourite = 4;
  if (favourite == Favourite::None) return kUsual;
  return favourite == Favourite::Cadical ? kUsual * kForFavourite : kUsual / kForFavourite;
}

}  // namespace

Refutation refuteInTurns(Refuter* minisat, const Cnf& cnf, const std::vector<Status>& statuses,
                         uint64_t firstTurn, Favourite favourite, Control& control) {
  const uint64_t before = minisat != nullptr ? minisat->propagations() : 0;
  std::unique_ptr<TracedCadical> cadical;
  for (uint64_t turn = firstTurn;; turn += 1 + turn / kTurnsToDouble) {
    if (minisat != nullptr && turn > 0) {
      const Answer answer = minisat->refute(turn);
      const uint64_t cost = minisat->propagations() - before;
      if (answer != Answer::Unknown) return {answer, Favourite::Minisat, cost, nullptr};
    }
    if (!cadical) {
      cadical = std::make_unique<TracedCadical>(cnf.variableCount(), cnf.size(), control);
      loadMembers(*cadical, cnf, statuses, true);
    }
    const auto share = static_cast<uint64_t>(cadicalShare(favourite) * static_cast<double>(turn));
    const Answer answer = cadical->solve(minisat != nullptr ? share : kNoLimit);
    if (answer == Answer::Unknown) continue;
    return {answer, Favourite::Cadical, cadical->propagations(), cadical->proof()};
  }
}

}  // namespace muskit
