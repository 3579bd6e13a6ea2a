#include "sat/dimacs_solver.h"

#include <algorithm>
#include <climits>
#include <cstdlib>

#include "base/error.h"
#include "base/memory.h"
#include "sat/escalating_solver.h"

namespace muskit {
namespace {

void sortByVariable(std::vector<int>& literals) {
  std::sort(literals.begin(), literals.end(), [](int a, int b) {
    return std::make_pair(std::abs(a), a) < std::make_pair(std::abs(b), b);
  });
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
}

}  // namespace

DimacsSolver::DimacsSolver(Backend backend)
    : control_([this] {
        if (caller_ != nullptr) caller_->beat();
      }),
      solver_(makeSolver(backend, control_)) {}

void DimacsSolver::setFirstTurn(int64_t work) {
  require(variables_.empty() && work >= 0, "the turns cannot be set");
  answer_ = Answer::Unknown;
  solver_ = makeEscalatingSolver(control_, {static_cast<uint64_t>(work), 0});
}

std::vector<Lit> DimacsSolver::translate(Span<int> literals) {
  std::vector<Lit> result;
  for (const int literal : literals) {
    require(literal != 0 && literal != INT_MIN, "not a literal");
    auto entry = variables_.find(std::abs(literal));
    if (entry == variables_.end()) {
      const int variable = solver_->addVariables(1);
      numbers_.resize(variable + 1);
      numbers_[variable] = std::abs(literal);
      entry = variables_.emplace(std::abs(literal), variable).first;
    }
    result.push_back(literal > 0 ? positive(entry->second) : negative(entry->second));
  }
  return result;
}

void DimacsSolver::addClauses(Span<int> literals) {
  answer_ = Answer::Unknown;
  caller_ = nullptr;
  size_t start = 0;
  for (size_t end = 0; end < literals.size(); end++) {
    if (literals[end] != 0) continue;
    solver_->addClause(translate(literals.slice(start, end)));
    start = end + 1;
  }
}

Answer DimacsSolver::solve(Control& caller, Span<int> assumptions, Span<int> preferred,
                           int64_t conflicts) {
  answer_ = Answer::Unknown;
  caller_ = &caller;
  // The solver outlives the job, so only a heartbeat may end the call.
  const memory::Unrefused unrefused;
  const std::vector<Lit> assumed = translate(assumptions);
  return answer_ = solver_->solve({assumed, {}, translate(preferred), conflicts});
}

std::vector<int> DimacsSolver::model() const {
  require(answer_ == Answer::Satisfiable, "there is no model");
  std::vector<int> literals;
  for (int variable = 0; variable < sizeOf(numbers_); variable++) {
    const int number = numbers_[variable];
    if (number != 0) literals.push_back(solver_->value(positive(variable)) ? number : -number);
  }
  sortByVariable(literals);
  return literals;
}

std::vector<int> DimacsSolver::core() const {
  require(answer_ == Answer::Unsatisfiable, "there is no core");
  std::vector<int> literals;
  for (const Lit literal : solver_->core()) {
    const int number = numbers_[variableOf(literal)];
    literals.push_back(isNegative(literal) ? -number : number);
  }
  sortByVariable(literals);
  return literals;
}

}  // namespace muskit
