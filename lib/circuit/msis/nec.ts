import { excluding, intersection, type Subset } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';

/**
 * NEC (Figure 3 of Ivrii, Gurfinkel and Belov 2014): a clause is necessary if a necessary one is
 * unsupported without it. In place of the paper's at-most-one constraint, this tries the members
 * of one support: nothing outside it can be needed.
 */
export function nec(candidates: Candidates): void {
  const work = Array.from(candidates.necessary);
  for (let next; (next = work.pop()) !== undefined;) {
    const target = Int32Array.of(next);
    let suspects = supportWith(candidates, candidates.inv, target) ?? candidates.undecided;
    for (let clause; (clause = suspects.at(-1)) !== undefined;) {
      suspects = suspects.subarray(0, -1);
      const support = supportWith(candidates, excluding(candidates.inv, clause), target);
      if (support) {
        suspects = intersection(suspects, support);
      } else {
        candidates.keep(Int32Array.of(clause));
        work.push(clause);
      }
    }
  }
}

function supportWith(candidates: Candidates, assumed: Subset, target: Subset): Subset | undefined {
  const isSupported = candidates.unsupported(assumed, target).length === 0;
  return isSupported ? candidates.supportOf(target) : undefined;
}
