import { difference, EMPTY, intersection, type Subset } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';

/**
 * MIS (Figure 1 of Ivrii, Gurfinkel and Belov 2014): the largest inductive subset. Nothing as soon
 * as that loses one of `wanted`. The solver always assumes the necessary clauses, so any of those
 * among `clauses` must be wanted.
 */
export function mis(candidates: Candidates, clauses: Subset, wanted = EMPTY): Subset | undefined {
  for (let inv = clauses; ;) {
    const unsupported = candidates.unsupported(inv, inv);
    if (unsupported.length === 0) return inv;
    if (intersection(unsupported, wanted).length > 0) return undefined;
    inv = difference(inv, unsupported);
  }
}
