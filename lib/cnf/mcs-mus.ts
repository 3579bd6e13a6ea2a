import type { WorkingSet } from '../native/types.js';
import type { Subset } from '../subsets/sets.js';
import { minimalCorrection } from './find-mcs.js';

/** A formula with one MUS has only MCSes of one member, which would never set off a refinement. */
const ROUNDS_BETWEEN_REFINEMENTS = 100;

/** Marks a member critical, given a model that falsifies it alone, and looks for more. */
export type Rotate = (critical: number) => void;

/**
 * MCS-MUS (Algorithm 2 of Bacchus and Katsirelos 2015). Every MUS hits an MCS, and for each member
 * of it some MUS has no other. So all members but one can go, and that one is then critical.
 * `onCorrection` is called while the solver holds the model of each MCS.
 */
export function mcsMus(working: WorkingSet, rotate: Rotate, onCorrection?: () => void): Subset {
  for (let sinceRefinement = 1; working.satisfyCriticals(); sinceRefinement++) {
    const correction = minimalCorrection(working, true);
    working.drop(correction.subarray(1));
    onCorrection?.();
    rotate(correction[0] ?? -1);
    if (correction.length > 1 || sinceRefinement >= ROUNDS_BETWEEN_REFINEMENTS) {
      working.refute(false);
      sinceRefinement = 0;
    }
  }
  return working.members();
}
