// The only file that knows CaDiCaL's inner headers, and so depends on its exact version.
#include "sat/cadical_internals.h"

#ifdef MUSKIT_PINNED_SOLVERS

#include <internal.hpp>

namespace CaDiCaL {

/// CaDiCaL's solver lets the class of its own command line see inside. That class is not built.
class App {
 public:
  static Internal& internalOf(const Solver& solver) { return *solver.internal; }
};

// The tracer is built in place of CaDiCaL's own, which writes files. It has no file, so that
// member holds the listener instead.
namespace {
muskit::ProofListener& listenerIn(File* file) {
  return *reinterpret_cast<muskit::ProofListener*>(file);
}
}  // namespace

Tracer::Tracer(Internal* owner, File* file, bool /*binary*/, bool /*lrat*/, bool /*frat*/,
               bool /*veripb*/)
    : internal(owner), file(file) {}
Tracer::~Tracer() = default;

void Tracer::add_original_clause(uint64_t id, const vector<int>& clause) {
  listenerIn(file).onGiven(id, clause);
}
void Tracer::add_derived_clause(uint64_t id, const vector<int>& clause,
                                const vector<uint64_t>& premises) {
  listenerIn(file).onDerived(id, clause, premises);
}

// These serve proof checkers, other formats and files.
void Tracer::add_derived_clause(uint64_t /*id*/, const vector<int>& /*clause*/) {}
void Tracer::delete_clause(uint64_t /*id*/, const vector<int>& /*clause*/) {}
void Tracer::finalize_clause(uint64_t /*id*/, const vector<int>& /*clause*/) {}
void Tracer::set_first_id(uint64_t /*id*/) {}
void Tracer::veripb_finalize_proof(uint64_t /*id*/) {}
bool Tracer::closed() { return false; }
void Tracer::close() {}
void Tracer::flush() {}

}  // namespace CaDiCaL

namespace muskit {

bool hasCadicalInternals() { return true; }

void traceProof(CaDiCaL::Solver& solver, ProofListener& listener) {
  solver.set("lrat", 1);
  CaDiCaL::App::internalOf(solver).trace(reinterpret_cast<CaDiCaL::File*>(&listener));
}

uint64_t propagationsOf(const CaDiCaL::Solver& solver) {
  const CaDiCaL::Stats& stats = CaDiCaL::App::internalOf(solver).stats;
  const auto& by = stats.propagations;
  return by.search + by.probe + by.vivify + by.transred + by.walk + stats.elimres +
         stats.subchecks / 4;
}

}  // namespace muskit

#else

namespace muskit {

bool hasCadicalInternals() { return false; }
void traceProof(CaDiCaL::Solver& /*solver*/, ProofListener& /*listener*/) {}
uint64_t propagationsOf(const CaDiCaL::Solver& /*solver*/) { return 0; }

}  // namespace muskit

#endif
