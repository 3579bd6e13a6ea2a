// Invariants to and from ABC, in which every latch starts at 0.
//
// ABC complements a latch that resets to 1. If some latches have no reset, its `&r` adds one more
// latch after the others, here called `started`, which is 0 in the first step only. In that step
// those latches are read from new inputs, and what they hold is ignored.

import { native } from '../native/addon.js';
import type { LatchClauses, PlaHeader } from '../native/circuit-types.js';
import { eachOf } from '../subsets/sets.js';
import { flattened } from './clauses.js';
import { latchCountOf, resetOf, Reset, type CircuitData } from './data.js';
import { columnsOf, type Columns } from './pla-columns.js';

/** Tells our PLAs from those of the first release, whose columns are the latches as they are. */
const MARK = '# Written by muskit for ABC, in which every latch starts at 0';
/** In the comment that ABC starts a file with. */
const ABCS_MARK = /\b(?:in|by) ABC on /;

const GUESSED =
  'the PLA does not say what wrote it, and is an invariant only with the latches that reset to 1 ' +
  'complemented, as ABC has them, so it was read that way';

/** One way to understand the clauses that a user gave. */
export interface Reading {
  clauses: LatchClauses;
  /** For each clause, its line. */
  lines?: Int32Array;
  /** What the user should know if this reading is taken. */
  warning?: string;
}

interface Row {
  clause: Int32Array;
  line: number;
}

export function writePla(data: CircuitData, clauses: LatchClauses): string {
  const latches = latchCountOf(data);
  const started = 2 * latches;
  const isFree = (literal: number) => resetOf(data, literal >> 1) === Reset.Free;
  const rows = [...eachOf(clauses)];
  // Whatever the new inputs give, a clause holds in the first step by a latch that has a reset.
  const firstStep = new Set(
    rows.flatMap((row) => (row.some(isFree) ? (row.find(isInitiallyIn(data)) ?? []) : [])),
  );
  const all = flattened([...rows, ...Array.from(firstStep, (literal) => [literal, started])]);
  const indices = all.indices.map(complementIn(data));
  const isChanged = firstStep.size > 0 || indices.some((each, i) => each !== all.indices[i]);
  const bytes = native().writePla(indices, all.offsets, latches + Number(firstStep.size > 0));
  return (isChanged ? `${MARK}\n` : '') + new TextDecoder().decode(bytes);
}

/**
 * What a PLA can mean, the likeliest first. Its literals count columns. A file with neither mark
 * may be from the first release, so it keeps that meaning unless only ABC's gives an invariant.
 */
export function readingsOf(
  pla: { clauses: LatchClauses; lines: Int32Array; header: PlaHeader },
  data: CircuitData,
  file: string,
): Reading[] {
  const { header, lines } = pla;
  const { byIndex, bySymbol } = columnsOf(header, data, file);
  const hasStarted = (columns: Columns) => columns.includes(latchCountOf(data));
  const rowsBy = (columns: Columns): Row[] => {
    const indices = pla.clauses.indices.map((each) => 2 * (columns[each >> 1] ?? 0) + (each & 1));
    const clauses = eachOf({ indices, offsets: pla.clauses.offsets });
    return Array.from(clauses, (clause, i) => ({ clause, line: lines[i] ?? 0 }));
  };
  const direct = (columns: Columns) => readingOf(afterFirstStep(rowsBy(columns), data));
  const widened = (columns: Columns) => readingOf(withFirstStep(rowsBy(columns), data));
  const fromAbc = (columns?: Columns) =>
    !columns ? [] : [...(hasStarted(columns) ? [] : [direct(columns)]), widened(columns)];

  if (byIndex && header.comments.includes(MARK)) return [direct(byIndex)];
  if (!byIndex || hasStarted(byIndex) || ABCS_MARK.test(header.comments)) {
    return distinct([...fromAbc(bySymbol), ...fromAbc(byIndex)]);
  }
  const guesses = [byIndex, ...(bySymbol ? [bySymbol] : [])].map(direct);
  return distinct([
    readingOf(rowsBy(byIndex)),
    ...guesses.map((guess) => ({ ...guess, warning: GUESSED })),
  ]);
}

/** Turns a literal of the circuit into ABC's, and back. */
const complementIn = (data: CircuitData) => (literal: number) =>
  literal ^ Number(resetOf(data, literal >> 1) === Reset.One);

const isInitiallyIn = (data: CircuitData) => (literal: number) =>
  resetOf(data, literal >> 1) === (literal & 1 ? Reset.Zero : Reset.One);

/** What ABC's clauses say once `started` is 1, in the circuit's literals. */
function afterFirstStep(rows: Row[], data: CircuitData): Row[] {
  const started = 2 * latchCountOf(data);
  const complement = complementIn(data);
  return rows
    .filter(({ clause }) => !clause.includes(started))
    .map(({ clause, line }) => ({
      clause: clause.filter((literal) => literal !== started + 1).map(complement),
      line,
    }));
}

/**
 * A clause on `started`, or on a latch with no reset, need not hold in the circuit's initial
 * states. It becomes "this clause, or all the invariant's latches are at their reset values",
 * which takes one clause for each such latch.
 */
function withFirstStep(rows: Row[], data: CircuitData): Row[] {
  const isInitially = isInitiallyIn(data);
  const latches = new Set(rows.flatMap(({ clause }) => Array.from(clause, (each) => each >> 1)));
  const resets = [...latches].flatMap((latch) => [2 * latch, 2 * latch + 1].filter(isInitially));
  const isLate = (literal: number) =>
    literal >> 1 === latchCountOf(data) || resetOf(data, literal >> 1) === Reset.Free;
  return rows.flatMap((row) =>
    afterFirstStep([row], data).flatMap(({ clause, line }) => {
      if (!row.clause.some(isLate) || clause.some(isInitially)) return { clause, line };
      return resets
        .filter((reset) => !clause.includes(reset ^ 1))
        .map((reset) => ({ clause: Int32Array.from([...clause, reset]), line }));
    }),
  );
}

const readingOf = (rows: Row[]): Reading => ({
  clauses: flattened(rows.map(({ clause }) => clause)),
  lines: Int32Array.from(rows, ({ line }) => line),
});

function distinct(readings: Reading[]): Reading[] {
  const isSame = (a: ArrayLike<number>, b: Int32Array | Uint32Array) =>
    a.length === b.length && b.every((value, i) => value === a[i]);
  return readings.filter(({ clauses: { indices, offsets } }, place) =>
    readings
      .slice(0, place)
      .every(
        ({ clauses }) => !isSame(clauses.indices, indices) || !isSame(clauses.offsets, offsets),
      ),
  );
}
