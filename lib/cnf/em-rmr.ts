import type { WorkingSet } from '../native/types.js';

/** The paper bounds this call by time; conflicts do the same and keep runs repeatable. */
const CONFLICTS_PER_CALL = 100;

/**
 * em-RMR (Algorithm 4 of Bacchus and Katsirelos 2015). When rotation has found all it can, a
 * bounded call looks for a model that falsifies at most one unknown member. That one is critical,
 * and its model can be rotated in turn.
 */
export function emRmr(working: WorkingSet, critical: number): void {
  for (; critical >= 0; critical = working.findCritical(CONFLICTS_PER_CALL)) {
    working.keepAndRotate(critical);
  }
}
