#include "circuit/gate_support.h"

#include <algorithm>

namespace muskit {

GateSupport::GateSupport(const Circuit& circuit, Span<int> gates, const Rows& clauses,
                         Control& control)
    : model_(circuit),
      control_(control),
      solver_(control),
      firstGuard_(solver_.addVariables(sizeOf(gates))) {
  Unrolling unrolling(model_, solver_, Unrolling::Start::AnyState, control);
  for (int i = 0; i < sizeOf(gates); i++) unrolling.guard(gates[i], positive(firstGuard_ + i));
  unrolling.assertConstraints(0);
  breaches_.push_back(unrolling.at(0, circuit.bad()));
  std::vector<Lit> clause;
  for (int i = 0; i < clauses.size(); i++) {
    clause.clear();
    breaches_.push_back(solver_.newLiteral());
    for (const Lit literal : clauses[i]) {
      clause.push_back(unrolling.at(0, literal));
      solver_.addClause({negate(breaches_.back()), unrolling.at(1, negate(literal))});
    }
    solver_.addClause(clause);
  }
}

std::optional<std::vector<int>> GateSupport::within(Span<int> places) {
  std::vector<Lit> guards;
  for (const int place : places) guards.push_back(positive(firstGuard_ + place));
  control_.countSatCall();
  if (solver_.solve({guards, breaches_}) == Answer::Satisfiable) return std::nullopt;
  std::vector<int> needed;
  for (const Lit guard : solver_.core()) needed.push_back(variableOf(guard) - firstGuard_);
  std::sort(needed.begin(), needed.end());
  return needed;
}

}  // namespace muskit
