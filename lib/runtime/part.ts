import type { Subset } from '../subsets/sets.js';

/** A slice of an enumeration: the MUSes with no `excluded` constraint and every `required` one. */
export interface Part {
  excluded: number[];
  required: number[];
}

/** A part stops narrowing here. The ones that it gave away require less. */
const MOST_REQUIRED = 1024;

/** A part in memory that threads share, so that its owner can narrow it during the search. */
export interface SharedPart {
  excluded: Subset;
  /** A count, and then that many constraints. */
  required: Int32Array;
}

export function sharedPartOf(excluded: Subset, required: Subset): SharedPart {
  const cells = new SharedArrayBuffer(4 * (1 + Math.max(MOST_REQUIRED, required.length)));
  const part = { excluded, required: new Int32Array(cells) };
  for (const member of required) addRequired(part, member);
  return part;
}

export const requiredOf = ({ required }: SharedPart): Int32Array =>
  required.slice(1, 1 + Atomics.load(required, 0));

export function addRequired({ required }: SharedPart, member: number): void {
  const count = Atomics.load(required, 0) + 1;
  required[count] = member;
  Atomics.store(required, 0, count);
}
