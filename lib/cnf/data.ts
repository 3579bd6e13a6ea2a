/** A formula in flat arrays, as it crosses between threads. */
export interface CnfData {
  /** The number of constraints. */
  size: number;
  /** DIMACS literals; each clause ends in 0. */
  literals: Int32Array;
  /** For each clause, the index of its constraint or HARD. Empty if each clause is its own. */
  owners: Int32Array;
  /** For each constraint; empty if there are none. */
  weights: Float64Array;
}

/** Below this, copying an array to a worker costs less than making shared memory. */
const SHARED_FROM_BYTES = 1 << 18;

/** The same data, with large arrays in memory that every thread can read without a copy. */
export function shareable({ size, literals, owners, weights }: CnfData): CnfData {
  return {
    size,
    literals: shared(literals, Int32Array),
    owners: shared(owners, Int32Array),
    weights: shared(weights, Float64Array),
  };
}

export function shared<T extends Int32Array | Float64Array>(
  array: T,
  Type: new (buffer: SharedArrayBuffer) => T,
): T {
  if (array.byteLength < SHARED_FROM_BYTES) return array;
  const copy = new Type(new SharedArrayBuffer(array.byteLength));
  copy.set(array);
  return copy;
}
