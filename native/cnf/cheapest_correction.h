#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cnf/cnf.h"
#include "sat/minimizer.h"

namespace muskit {

/// An MCS of least weight: weighted MaxSAT, with the techniques of RC2 (Ignatiev, Morgado and
/// Marques-Silva 2019). Cores raise the lower bound. Each better model on the way is extended until
/// what it falsifies is an MCS, so there is an answer long before the end.
class CheapestCorrection {
 public:
  /// Weights are whole numbers, one for each group.
  CheapestCorrection(const Cnf& cnf, Span<double> weights, Backend backend, Control& control);

  /// Makes about one SAT call, and gives a lighter MCS if that has led to one.
  std::optional<std::vector<int>> advance();
  /// Whether the latest MCS is a lightest, or there is none as the hard clauses conflict.
  bool isDone() const { return stage_ == Stage::Done; }
  /// Of the latest MCS.
  const Assignment& model() const { return best_; }
  double lowerBound() const { return static_cast<double>(minimizer_.lowerBound()); }

 private:
  enum class Stage { Probing, FirstModel, Cores, Optimal, Done };

  void searchCores();
  void noteModel();
  bool extendBest(int64_t conflicts);

  const Cnf& cnf_;
  Control& control_;
  std::vector<int64_t> weights_;
  std::unique_ptr<SatSolver> solver_;
  Minimizer minimizer_;
  /// For each group, a literal that implies it.
  std::vector<Lit> goals_;
  /// The groups, heaviest first.
  std::vector<int> byWeight_;

  Stage stage_ = Stage::Probing;
  int64_t conflicts_;
  Assignment model_;
  /// The best model so far, what it falsifies, and whether that has been given as an MCS.
  Assignment best_;
  std::vector<int> correction_;
  int64_t upperBound_ = INT64_MAX;
  bool isReported_ = true;
  /// The conflicts at which an extension that ran out is tried again.
  int64_t nextExtension_ = 0;
};

}  // namespace muskit
