import type { MuskitError } from '../errors.js';

/** Where a transport delivers. Neither is called after `close`. */
export interface Receiver {
  /** The solver's output, cut anywhere. */
  onOutput(text: string): void;
  onDeath(error: MuskitError): void;
}

/** A running solver that takes and gives SMT-LIB text. It never keeps a thread alive. */
export interface Transport {
  /** Whole commands only. */
  write(text: string): void;
  /** The bytes that the solver holds. */
  footprint(): number;
  /** Absent if the solver cannot be paused in the middle of a check. */
  setPaused?(isPaused: boolean): void;
  /** Stops the solver at once, whatever it is doing. */
  close(): void;
}
