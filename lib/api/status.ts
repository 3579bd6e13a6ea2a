/**
 * How a run ended. `complete` is a proof that nothing is missing. `satisfiable` means that there
 * is no conflict to explain, and `approximate` that an oracle answered unknown.
 */
export type Status =
  'complete' | 'satisfiable' | 'limit' | 'timeout' | 'interrupted' | 'approximate';

/** What every finished run tells. */
export interface Ending {
  status: Status;
  /** The hard clauses conflict on their own: the empty set is the one MUS, and there is no MCS. */
  hardConflict: boolean;
  /** Calls to the SAT solver, or to your oracle. */
  satCalls: number;
  milliseconds: number;
}
