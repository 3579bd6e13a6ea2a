import type { Control } from '../native/types.js';
import type { Subset } from './sets.js';

export type Awaitable<T> = T | Promise<T>;

/**
 * A satisfiable subset comes with a correction set that it misses, and an unsatisfiable one with
 * a core inside it. Neither need be minimal.
 */
export type CheckResult =
  { isSatisfiable: true; correction: Subset } | { isSatisfiable: false; core: Subset };

/** A model. `values` has those of SMT-LIB's constants, in its syntax. */
export interface Assignment {
  literals: Int32Array;
  values?: Record<string, string>;
}

/**
 * Tells which subsets of `size` constraints are satisfiable. Each domain has one, and the
 * algorithms of this folder know nothing else. Any call may throw to stop the job.
 */
export interface Oracle extends Disposable {
  readonly size: number;
  readonly control: Control;

  check(subset: Subset): Awaitable<CheckResult>;
  /** A MUS inside the subset, or nothing if that is satisfiable. */
  findMus(subset: Subset): Awaitable<Subset | undefined>;
  /** A MUS inside a core, for which `criticals` are known to be critical. */
  shrink(core: Subset, criticals: Subset): Awaitable<Subset>;
  /** An MCS that misses the subset, or nothing if that is unsatisfiable. */
  grow(subset: Subset): Awaitable<Subset | undefined>;

  /** The smallest unsatisfiable subset that the latest shrink has reached. */
  latestCore(): Subset | undefined;
  /** Its size, which may be asked for in the middle of any other call. */
  latestCoreSize(): number | undefined;
  /** Whether some check had no answer. Such a subset is treated as satisfiable. */
  readonly isApproximate: boolean;
  /** Whether real answers alone show that a result is what it is said to be. */
  isProved(type: 'mus' | 'mcs', set: Subset): boolean;
}
