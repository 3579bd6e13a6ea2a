import { difference, excluding, intersection } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';

/**
 * OptMSIS (Figure 5 of Ivrii, Gurfinkel and Belov 2014): the naive algorithm, but a MIS is given
 * up as soon as it loses a necessary clause.
 */
export function optMsis(candidates: Candidates): void {
  for (let clause; (clause = candidates.undecided[0]) !== undefined;) {
    for (let rest = excluding(candidates.inv, clause); ;) {
      const unsupported = candidates.unsupported(rest, rest);
      if (unsupported.length === 0) {
        candidates.narrowTo(rest);
        break;
      }
      if (intersection(unsupported, candidates.necessary).length > 0) {
        candidates.keep(Int32Array.of(clause));
        break;
      }
      rest = difference(rest, unsupported);
    }
  }
}
