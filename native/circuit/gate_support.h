#pragma once

#include <optional>
#include <vector>

#include "base/rows.h"
#include "circuit/unrolling.h"
#include "sat/minisat_solver.h"

namespace muskit {

/// Tells which gates an invariant needs, to stay inductive and to imply the property.
class GateSupport {
 public:
  /// The clauses must hold initially by the resets alone.
  GateSupport(const Circuit& circuit, Span<int> gates, const Rows& clauses, Control& control);

  /// Places in `gates` that suffice, among the given ones; nothing if those do not.
  std::optional<std::vector<int>> within(Span<int> places);

 private:
  Abstraction model_;
  Control& control_;
  MinisatSolver solver_;
  int firstGuard_;
  /// Each says that one clause, or the property, is broken.
  std::vector<Lit> breaches_;
};

}  // namespace muskit
