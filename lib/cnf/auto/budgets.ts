/** What the techniques of `auto` may spend. Work is counted in propagated literals, roughly. */
export interface Budgets {
  /** Conflicts in one SAT call of a window, before it lets others have a turn. */
  conflicts: number;
  /** The work that closing a small window may take at first. */
  window: number;
  /** The work for each constraint that opening the whole formula is expected to take. */
  entry: number;
  /** The work for which the whole formula has the larger share: most that close do so within it. */
  headStart: number;
}

export const BUDGETS: Budgets = {
  conflicts: 1000,
  window: 300_000,
  entry: 30,
  headStart: 6_000_000,
};
