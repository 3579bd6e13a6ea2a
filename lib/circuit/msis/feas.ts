import { difference, excluding, intersection, union, type Subset } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';

/**
 * FEAS (Figure 4 of Ivrii, Gurfinkel and Belov 2014): starts from the necessary clauses, and adds
 * a minimal support for those added last, until they need none.
 */
export function feas(candidates: Candidates): void {
  let inv = candidates.necessary;
  for (let work = inv; work.length > 0; inv = union(inv, work)) {
    work = minimalSupport(candidates, inv, work);
  }
  candidates.narrowTo(inv);
}

/** A MUS of the other clauses, given `inv`, a step, and some clause of `work` false after it. */
function minimalSupport(candidates: Candidates, inv: Subset, work: Subset): Subset {
  candidates.unsupported(candidates.inv, work);
  let support = difference(candidates.supportOf(work), inv);
  for (const clause of support.toReversed()) {
    if (!support.includes(clause)) continue;
    const rest = excluding(support, clause);
    if (candidates.unsupported(union(inv, rest), work).length > 0) continue;
    support = intersection(rest, candidates.supportOf(work));
  }
  return support;
}
