import { native } from '../native/addon.js';
import type { AigerFile, AigerSymbol, Circuit } from '../native/circuit-types.js';

/** A circuit in flat arrays, as it crosses between threads. */
export type CircuitData = Omit<AigerFile, 'propertyNames' | 'justice' | 'fairness'> & {
  design?: Design;
};

/** One bit of a signal of the design. */
export interface Bit {
  signal: string;
  index: number;
  literal: number;
  /** What gives its value in the first step instead, if the register has no initial value. */
  initial?: number;
}

/** What Yosys's maps say of a circuit. */
export interface Design {
  bits: Bit[];
  /** The signals that step the registers. */
  clocks: string[];
  latchNames: AigerSymbol[];
  /** The latches that hold the complement of the bit that they are named after. */
  inverted: number[];
}

export const latchCountOf = (data: CircuitData): number => data.latches.length / 2;

/** How `latches` gives a latch's reset value. */
export const Reset = { Zero: 0, One: 1, Free: 2 } as const;

export const resetOf = (data: CircuitData, latch: number): number | undefined =>
  data.latches[2 * latch + 1];

/** For each latch, its literal in the file. */
export const latchLiteralsOf = (data: CircuitData): Int32Array =>
  data.fileLiterals.subarray(0, latchCountOf(data));

/** The circuit with this literal as its bad state. */
export function openCircuit(
  { inputs, latches, gates, constraints }: CircuitData,
  bad = 0,
): Circuit {
  return new (native().Circuit)(inputs, latches, gates, constraints, bad);
}

/**
 * A name for each of `count` things: its symbol, or else the prefix and its index. A symbol that
 * would not tell it from another gets that added. Of two symbols for one thing, the later counts.
 */
export function namesOf(count: number, prefix: string, symbols: AigerSymbol[]): string[] {
  const names = Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  for (const { index, name } of symbols) names[index] = name;
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const { index, name } of symbols) {
    if (names[index] === name && uses.get(name) !== 1) names[index] = `${name}#${prefix}${index}`;
  }
  return names;
}

export const latchNamesOf = (data: CircuitData): string[] =>
  namesOf(latchCountOf(data), 'l', [...data.latchNames, ...(data.design?.latchNames ?? [])]);

export const constraintNamesOf = (data: CircuitData): string[] =>
  namesOf(data.constraints.length, 'c', data.constraintNames);
