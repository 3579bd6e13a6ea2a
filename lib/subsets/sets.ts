import { native } from '../native/addon.js';
import type { Subset } from '../native/types.js';

export type { Subset };

export const EMPTY: Subset = new Int32Array(0);

export const everything = (size: number): Subset => native().complement(size, EMPTY);
export const complement = (size: number, set: Subset): Subset => native().complement(size, set);
export const union = (a: Subset, b: Subset): Subset => native().union(a, b);
export const intersection = (a: Subset, b: Subset): Subset => native().intersection(a, b);
export const difference = (a: Subset, b: Subset): Subset => native().difference(a, b);
export const isSubset = (part: Subset, whole: Subset): boolean => native().isSubset(part, whole);
export const including = (set: Subset, member: number): Subset => union(set, Int32Array.of(member));
export const excluding = (set: Subset, member: number): Subset =>
  difference(set, Int32Array.of(member));

/** The members of `table` at the given places. */
export const select = (table: Int32Array, places: Subset): Subset => native().select(table, places);
/** The places in `table` of those `members` that it has. */
export const placesIn = (table: Subset, members: Subset): Subset =>
  native().placesIn(table, members);
export const weigh = (weights: Float64Array, set: Subset): number => native().weigh(weights, set);
export const leastWeight = (weights: Float64Array, set: Subset): number =>
  set.reduce((least, member) => Math.min(least, weights[member] ?? 0), Infinity);

/** A string that is equal for equal sets only. */
export function keyOf(set: Subset): string {
  return Buffer.from(set.buffer, set.byteOffset, set.byteLength).toString('latin1');
}

/** Makes a test that is true the first time that it is given each key. */
export function firstTimes(): (key: string) => boolean {
  const seen = new Set<string>();
  return (key) => {
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  };
}

export function* eachOf({
  indices,
  offsets,
}: {
  indices: Int32Array;
  offsets: Uint32Array;
}): Generator<Subset> {
  for (let i = 1; i < offsets.length; i++) yield indices.subarray(offsets[i - 1], offsets[i]);
}
