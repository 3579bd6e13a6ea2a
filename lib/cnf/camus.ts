import { native } from '../native/addon.js';
import { mcs, type Finding } from '../subsets/findings.js';
import { listed, tallied } from '../subsets/listing.js';
import { everything, select, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { CnfOracle } from './oracle.js';

/** The first phase of CAMUS: the MCSes of a subset by rising size, each a MaxSAT solution. */
export function* mcsesBySize(oracle: CnfOracle, subset: Subset): Generator<Subset> {
  using solver = oracle.newSolver(subset);
  while (solver.solveMaximum()) {
    const correction = solver.correction();
    solver.requireOneOf(correction);
    yield select(subset, correction);
  }
}

/** CAMUS (Liffiton and Sakallah 2008): all MCSes, and then their minimal hitting sets, the MUSes. */
export function* camus(oracle: CnfOracle, { kind, counts }: Settings): Generator<Finding> {
  using corrections = new (native().CorrectionSets)(oracle.size, oracle.control);
  for (const correction of mcsesBySize(oracle, everything(oracle.size))) {
    corrections.add(correction);
    yield mcs(correction);
  }
  if (kind === 'mcs') return;
  using listing = new (native().Listing)(oracle.control);
  listing.startHittingSets(corrections, oracle.control);
  yield* counts ? tallied(listing, 0n) : listed(listing);
}
