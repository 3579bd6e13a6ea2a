import { excluding } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';
import { mis } from './mis.js';

/**
 * The naive algorithm (Figure 2 of Ivrii, Gurfinkel and Belov 2014): a clause can go if the MIS of
 * the others is still safe.
 */
export function naive(candidates: Candidates): void {
  for (const clause of candidates.undecided) {
    if (!candidates.inv.includes(clause)) continue;
    const subset = mis(candidates, excluding(candidates.inv, clause), candidates.necessary);
    if (subset) candidates.narrowTo(subset);
  }
}
