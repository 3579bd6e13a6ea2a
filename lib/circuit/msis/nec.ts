import { EMPTY, excluding, including } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';

/**
 * NEC (Figure 3 of Ivrii, Gurfinkel and Belov 2014): a clause is necessary if a necessary one is
 * unsupported without it. In place of the paper's at-most-one constraint, this tries the members
 * of one support: nothing outside it can be needed.
 */
export function nec(candidates: Candidates): void {
  for (let work = candidates.necessary; work.length > 0;) {
    let found = EMPTY;
    candidates.unsupported(candidates.inv, work);
    for (const clause of candidates.supportOf(work).toReversed()) {
      if (candidates.unsupported(excluding(candidates.inv, clause), work).length === 0) continue;
      candidates.keep(Int32Array.of(clause));
      found = including(found, clause);
    }
    work = found;
  }
}
