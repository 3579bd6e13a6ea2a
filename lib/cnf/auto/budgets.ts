import type { Cost } from '../../subsets/scheduler.js';

/** What the techniques of `auto` may spend. Work is counted in propagated literals, roughly. */
export interface Budgets {
  /** Conflicts in one SAT call, before it lets others have a turn. */
  conflicts: number;
  /** The work that closing a small window may take at first. */
  window: number;
  /** The work for each clause that loading the whole formula is expected to take. */
  entry: number;
  /** The work for which the complete search has the larger share: most that end do so within it. */
  headStart: number;
  /** The bytes that a technique without SAT calls may fill with its sets. Then it stops. */
  memory: number;
}

export const BUDGETS: Budgets = {
  conflicts: 1000,
  window: 300_000,
  entry: 30,
  headStart: 6_000_000,
  memory: 1 << 26,
};

/** Tables can take twice their content as they grow, and both kinds of set may be wanted. */
const PART_OF_MEMORY_LIMIT = 1 / 16;

export function budgetsWithin(memoryLimit = Infinity): Budgets {
  return { ...BUDGETS, memory: Math.min(BUDGETS.memory, PART_OF_MEMORY_LIMIT * memoryLimit) };
}

/** A turn is charged for its own overhead, and yields are averaged over about a tenth of a second. */
export const WORK: Cost = { spent: (control) => control.work(), leastTurn: 500, memory: 2_000_000 };
