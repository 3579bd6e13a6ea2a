import { native } from '../native/addon.js';
import type { Subset } from '../subsets/sets.js';
import { mcsesBySize } from './camus.js';
import type { CnfOracle } from './oracle.js';

/**
 * CAMUS-min (section 4 of Liffiton and others 2009): all MCSes of an unsatisfiable subset, then
 * branch and bound for their lightest hitting set. It gives a MUS only if one weighs less than
 * `upperBound`, and stops at one that reaches `lowerBound`.
 */
export function camusMin(
  oracle: CnfOracle,
  subset: Subset,
  weights: Float64Array,
  { lowerBound = 0, upperBound = Infinity },
): { lightest?: Subset; mcses: Subset[] } {
  const mcses = [...mcsesBySize(oracle, subset)];
  using corrections = new (native().CorrectionSets)(oracle.size, oracle.control);
  for (const correction of mcses) corrections.add(correction);
  const lightest = corrections.lightestHittingSet(weights, lowerBound, upperBound, oracle.control);
  return { lightest, mcses };
}
