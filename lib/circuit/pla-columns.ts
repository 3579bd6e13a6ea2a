// Which latch each column of a PLA stands for, by the names that ABC puts in `.ilb`.

import { describe, ParseError } from '../errors.js';
import type { PlaHeader } from '../native/circuit-types.js';
import { latchCountOf, resetOf, Reset, type CircuitData } from './data.js';

/** For each column, the index of its latch. */
export type Columns = number[];

/** ABC numbers the latches if it has no symbols: `lo` after `pdr -d`, and `pi` after `inv_get`. */
const NUMBERED = /^(?:lo|pi)(\d+)$/;

/**
 * The ways to understand the names, of which there is at least one. There are two only if the
 * circuit's own symbols look like ABC's numbered names.
 */
export function columnsOf(
  { labels, labelsLine, width }: PlaHeader,
  data: CircuitData,
  file: string,
): { byIndex?: Columns; bySymbol?: Columns } {
  if (labelsLine === 0) return { byIndex: Array.from({ length: width }, (_, latch) => latch) };
  const [byIndex, bySymbol] = [numbered(labels, data), named(labels, data)];
  const fits = (found: Columns | string): found is Columns =>
    typeof found !== 'string' && found.length === width;
  if (fits(byIndex) || fits(bySymbol)) {
    return { ...(fits(byIndex) && { byIndex }), ...(fits(bySymbol) && { bySymbol }) };
  }
  const found = labels.every((label) => NUMBERED.test(label)) ? byIndex : bySymbol;
  const reason = typeof found === 'string' ? found : '".ilb" and ".i" differ in length';
  throw new ParseError(reason, file, labelsLine, 1);
}

/** The columns, or why there are none. */
function numbered(labels: string[], data: CircuitData): Columns | string {
  const latches = latchCountOf(data);
  let inAbc = latches;
  for (let latch = 0; latch < latches; latch++) {
    if (resetOf(data, latch) === Reset.Free) inAbc = latches + 1;
  }
  const columns = labels.map((label) => Number(NUMBERED.exec(label)?.[1] ?? Infinity));
  const wrong = labels[columns.findIndex((latch) => latch >= inAbc)];
  return wrong ? `${describe(wrong)} is beyond the circuit's ${latches} latches` : columns;
}

/** The columns, or why there are none. A symbol may have blanks, so the longest match counts. */
function named(labels: string[], data: CircuitData): Columns | string {
  const latchesOf = new Map<string, number[]>();
  const lengths = new Set([1]);
  for (const { index, name } of data.latchNames) {
    const words = name.split(/[ \t]+/);
    const key = words.join(' ');
    latchesOf.set(key, latchesOf.get(key)?.concat(index).slice(0, 2) ?? [index]);
    lengths.add(words.length);
  }
  const longestFirst = [...lengths].sort((a, b) => b - a);
  const columns: Columns = [];
  for (let place = 0; place < labels.length;) {
    const nameOf = (words: number) => labels.slice(place, place + words).join(' ');
    const words =
      longestFirst.find((n) => place + n <= labels.length && latchesOf.has(nameOf(n))) ?? 1;
    const name = nameOf(words);
    const [latch = unnamedLatch(name, data), other] = latchesOf.get(name) ?? [];
    if (latch === undefined) {
      return `expected a latch's symbol, or "lo" and a latch's index, but found ${describe(name)}`;
    }
    if (other !== undefined) return `${describe(name)} is the symbol of more than one latch`;
    columns.push(latch);
    place += words;
  }
  return columns;
}

/**
 * In a circuit with some symbols, ABC calls a latch that has none `n` and the number of its node.
 * The inputs and outputs come first, and then three nodes for each latch.
 */
function unnamedLatch(name: string, data: CircuitData): number | undefined {
  const latch = (Number(/^n(\d+)$/.exec(name)?.[1]) - data.inputs - data.outputs) / 3 - 1;
  return Number.isInteger(latch) && latch >= 0 && latch < latchCountOf(data) ? latch : undefined;
}
