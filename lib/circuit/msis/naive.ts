import { difference, excluding, type Subset } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';

/** MIS (Figure 1 of Ivrii, Gurfinkel and Belov 2014): the largest inductive subset. */
function mis(candidates: Candidates, clauses: Subset): Subset {
  let inv = clauses;
  for (;;) {
    // The solver always assumes the property, so without it nothing more can be said.
    if (inv.at(-1) !== candidates.property) return inv;
    const unsupported = candidates.unsupported(inv, inv);
    if (unsupported.length === 0) return inv;
    inv = difference(inv, unsupported);
  }
}

/** The naive algorithm (Figure 2): a clause can go if the MIS of the others is still safe. */
export function naive(candidates: Candidates): void {
  for (const clause of candidates.undecided) {
    if (!candidates.inv.includes(clause)) continue;
    const subset = mis(candidates, excluding(candidates.inv, clause));
    if (subset.at(-1) === candidates.property) candidates.narrowTo(subset);
  }
}
