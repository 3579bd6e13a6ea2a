import type { Control } from './types.js';

/** The addon's account of memory; see native/base/memory.h. All sizes are bytes. */
export interface MemoryAddon {
  /** What this thread has allocated less what it has freed. */
  heldBytes: () => number;
  /** The part of that in the stores of one job's MiniSat solvers. */
  storedBytes: (control: Control) => number;
  /** Makes any larger allocation on this thread fail; none if it is negative. */
  refuseAbove: (bytes: number) => void;
  /** Collects this thread's garbage now. `heapLimit` is V8's. */
  collectGarbage: (heapLimit: number) => void;
}
