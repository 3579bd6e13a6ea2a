#pragma once

#include <vector>

#include "cnf/rotation.h"
#include "sat/traced_cadical.h"

namespace muskit {

/// One round of insertion: decides many members of an unsatisfiable set for about the price of
/// one refutation, where deletion would pay much of that price for each.
///
/// CaDiCaL starts with the hard clauses and the criticals. Each model that it finds falsifies some
/// unknown members, and a few of those are inserted. The formula only grows, so nothing learnt is
/// lost. Once it is unsatisfiable, the members that are still outside can all go. A model that
/// falsifies just one of those that remain shows that one critical.
class Insertion {
 public:
  /// A model of the round, and the members that it falsified.
  struct Witness {
    Assignment model;
    std::vector<int> falsified;
  };

  /// The owner of `statuses` may mark more criticals during the round, but must drop nothing.
  Insertion(const Cnf& cnf, const std::vector<Status>& statuses, Control& control);

  /// Solves what is inside. Unknown once the round's cost has reached `limit`.
  Answer solve(uint64_t limit);
  /// The propagations so far.
  uint64_t cost() const { return solver_.propagations(); }
  /// After a satisfiable answer: reads the model and inserts members that it falsifies. If there
  /// is just one, returns it, and else -1.
  int insertAgainst(Assignment& model);

  /// After an unsatisfiable answer: the members that are not needed for it, and its proof.
  const std::vector<int>& outside() const { return outside_; }
  std::shared_ptr<const CadicalProof> proof() const { return solver_.proof(); }
  const std::vector<Witness>& witnesses() const { return witnesses_; }

 private:
  void insert(int group);

  const Cnf& cnf_;
  const std::vector<Status>& statuses_;
  Control& control_;
  TracedCadical solver_;
  std::vector<int> outside_;
  std::vector<Witness> witnesses_;
  /// For each group, the witnesses that falsify it and would prove nothing if it were inserted.
  std::vector<int> spoiled_;
};

/// Gives CaDiCaL the hard clauses and the criticals, and with `hasUnknown` the other members too.
void loadMembers(TracedCadical& solver, const Cnf& cnf, const std::vector<Status>& statuses,
                 bool hasUnknown);

}  // namespace muskit
