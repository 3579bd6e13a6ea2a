// Invariants between the flat form of the addon and the AIGER literals that users see.

import { argumentError } from '../errors.js';
import type { LatchClauses } from '../native/circuit-types.js';
import { eachOf, type Subset } from '../subsets/sets.js';
import { latchLiteralsOf, type CircuitData } from './data.js';

export function toAigerLiterals(data: CircuitData, clauses: LatchClauses): number[][] {
  const toAiger = (literal: number) => (data.fileLiterals[literal >> 1] ?? 0) + (literal & 1);
  return Array.from(eachOf(clauses), (clause) => Array.from(clause, toAiger));
}

export function fromAigerLiterals(data: CircuitData, clauses: readonly unknown[]): LatchClauses {
  const meanings = new Map<unknown, number>();
  latchLiteralsOf(data).forEach((literal, latch) => {
    meanings.set(literal, 2 * latch).set(literal + 1, 2 * latch + 1);
  });
  const rows = Array.from(clauses, (clause, i) => {
    if (!Array.isArray(clause)) throw argumentError(`clause ${i}`, 'an array of literals', clause);
    return Array.from(clause, (literal: unknown) => {
      const meaning = meanings.get(literal);
      if (meaning !== undefined) return meaning;
      throw argumentError(`each member of clause ${i}`, "a latch's AIGER literal", literal);
    });
  });
  return flattened(rows);
}

export function selectClauses({ indices, offsets }: LatchClauses, chosen: Subset): LatchClauses {
  return flattened(Array.from(chosen, (i) => indices.subarray(offsets[i], offsets[i + 1])));
}

/** The indices of the latches that the clauses speak of. */
export function latchesIn({ indices }: LatchClauses): Subset {
  return Int32Array.from(new Set(indices.map((literal) => literal >> 1))).sort();
}

export function flattened(rows: ArrayLike<number>[]): LatchClauses {
  const offsets = new Uint32Array(rows.length + 1);
  rows.forEach((row, i) => (offsets[i + 1] = (offsets[i] ?? 0) + row.length));
  const indices = new Int32Array(offsets[rows.length] ?? 0);
  for (const [i, row] of rows.entries()) indices.set(row, offsets[i]);
  return { indices, offsets };
}
