#pragma once

#include <memory>

#include "sat/solver.h"

namespace muskit {

/// The work that one solver may put into a call before the other gets a turn.
struct FirstTurn {
  /// About a tenth of a second. A call that ends sooner has little to gain from another solver.
  uint64_t work = 3'000'000;
  /// More for each word of the clauses, since the second solver must first be given them all.
  uint64_t workPerWord = 2;
};

std::unique_ptr<SatSolver> makeEscalatingSolver(Control& control, FirstTurn firstTurn);

}  // namespace muskit
