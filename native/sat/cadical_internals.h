// What CaDiCaL's public interface does not give. An installed CaDiCaL gives none of it.
#pragma once

#include <cadical.hpp>
#include <cstdint>
#include <vector>

namespace muskit {

/// Hears the steps of an LRAT proof as CaDiCaL takes them. Literals are in DIMACS form.
class ProofListener {
 public:
  ProofListener() = default;
  ProofListener(const ProofListener&) = delete;
  ProofListener& operator=(const ProofListener&) = delete;
  virtual ~ProofListener() = default;

  /// A clause that was added, or one that was eliminated and has come back under a new id.
  virtual void onGiven(uint64_t id, const std::vector<int>& clause) = 0;
  virtual void onDerived(uint64_t id, const std::vector<int>& clause,
                         const std::vector<uint64_t>& premises) = 0;
};

/// Whether `traceProof` and `propagationsOf` work in this build.
bool hasCadicalInternals();

/// Must come before the solver's first variable. The listener must outlive the solver.
void traceProof(CaDiCaL::Solver& solver, ProofListener& listener);

/// The solver's work so far, search and simplification, in about the units of `Control`.
uint64_t propagationsOf(const CaDiCaL::Solver& solver);

}  // namespace muskit
