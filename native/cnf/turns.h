#pragma once

#include <memory>

#include "cnf/refuter.h"

namespace muskit {

/// Which solver is expected to refute a formula first.
enum class Favourite { None, Minisat, Cadical };

/// How a formula was solved.
struct Refutation {
  Answer answer = Answer::Unknown;
  Favourite winner = Favourite::Minisat;
  /// The winner's propagations.
  uint64_t cost = 0;
  /// CaDiCaL's, if it won and has one. MiniSat's stays in the refuter.
  std::shared_ptr<const CadicalProof> proof;
};

/// Solves the groups that are not dropped, without selectors.
///
/// Either solver can be hundreds of times faster than the other, and a formula's shape does not
/// tell which. So they take turns of growing length until one answers. MiniSat has the first, of
/// `firstTurn` propagations, which spares an easy formula the loading of CaDiCaL. Without
/// `minisat`, CaDiCaL has all turns.
///
/// Turns are measured in propagations, which on one formula take both about equally long.
Refutation refuteInTurns(Refuter* minisat, const Cnf& cnf, const std::vector<Status>& statuses,
                         uint64_t firstTurn, Favourite favourite, Control& control);

}  // namespace muskit
