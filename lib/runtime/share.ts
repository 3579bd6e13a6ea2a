import type { Subset } from '../subsets/sets.js';

/** Some of the MUSes of a problem: those with none of `excluded` and with all that are required. */
export interface Share {
  excluded: Subset;
  /** Shared memory: a count, and then that many constraints. More may be added during the search. */
  required: Int32Array;
}

export const requiredOf = ({ required }: Share): Int32Array =>
  required.slice(1, 1 + Atomics.load(required, 0));

export function addRequired({ required }: Share, member: number): void {
  const count = Atomics.load(required, 0) + 1;
  required[count] = member;
  Atomics.store(required, 0, count);
}
