// A counterexample as the values of the design's signals: a table, or a VCD file (IEEE 1364).

import { argumentError } from '../errors.js';
import { latchCountOf, latchNamesOf, namesOf, type Bit, type CircuitData } from './data.js';

export interface Wave {
  signal: string;
  /** The numbers of its highest and lowest bits that the circuit has. Absent for a plain bit. */
  range?: [high: number, low: number];
  /** For each step, in binary. A bit between that the circuit lacks is `x`. */
  values: string[];
}

/** A signal whose bits are further apart than this is shown bit by bit. */
const WIDEST = 4096;

/** Without a map, each input and latch is a signal under its symbol. */
function bitsOf(data: CircuitData): Bit[] {
  if (data.design) return data.design.bits;
  const names = [...namesOf(data.inputs, 'i', data.inputNames), ...latchNamesOf(data)];
  return names.map((name, node) => {
    const [, signal = name, index = 0] = /^(.+)\[(\d{1,9})\]$/.exec(name) ?? [];
    return { signal, index: Number(index), literal: 2 * (1 + node) };
  });
}

/** Runs the circuit on an AIGER witness, and yields what each literal is in each step. */
function* stepsOf(data: CircuitData, witness: string): Generator<(literal: number) => number> {
  const { inputs, latches, gates } = data;
  const [, , start = '', ...lines] = witness.split('\n').slice(0, -2);
  const isOf = (length: number) => (line: string) => line.length === length && !/[^01]/.test(line);
  if (!isOf(latchCountOf(data))(start) || lines.length === 0 || !lines.every(isOf(inputs))) {
    throw argumentError('the counterexample', 'one of this circuit', witness);
  }
  const firstGate = 1 + inputs + start.length;
  const values = new Uint8Array(firstGate + gates.length / 2);
  const valueOf = (literal = 0) => (values[literal >> 1] ?? 0) ^ (literal & 1);
  let state = Uint8Array.from(start, Number);
  for (const line of lines) {
    values.set(Uint8Array.from(line, Number), 1);
    values.set(state, 1 + inputs);
    for (let gate = 0; gate < gates.length; gate += 2) {
      values[firstGate + gate / 2] = valueOf(gates[gate]) & valueOf(gates[gate + 1]);
    }
    yield valueOf;
    state = state.map((_, latch) => valueOf(latches[2 * latch]));
  }
}

export function runOf(data: CircuitData, witness: string, beat?: () => void): Wave[] {
  const signals = new Map<string, Map<number, Bit>>();
  for (const bit of bitsOf(data)) {
    signals.set(
      bit.signal,
      (signals.get(bit.signal) ?? new Map<number, Bit>()).set(bit.index, bit),
    );
  }
  const rows = [...signals].flatMap(([signal, bits]) => {
    const indices = [...bits.keys()].sort((a, b) => b - a);
    const [high = 0, low = 0] = [indices[0], indices.at(-1)];
    const ranges = high - low < WIDEST ? [[high, low]] : indices.map((index) => [index, index]);
    return (ranges as [number, number][]).map(
      ([from, to]): { bits: (Bit | undefined)[]; wave: Wave } => ({
        bits: Array.from({ length: from - to + 1 }, (_, place) => bits.get(from - place)),
        wave: { signal, values: [], ...((high !== 0 || low !== 0) && { range: [from, to] }) },
      }),
    );
  });
  for (const valueOf of stepsOf(data, witness)) {
    beat?.();
    for (const { bits, wave } of rows) {
      const literalOf = ({ literal, initial }: Bit) =>
        wave.values.length === 0 ? (initial ?? literal) : literal;
      wave.values.push(bits.map((bit) => (bit ? valueOf(literalOf(bit)) : 'x')).join(''));
    }
  }
  return rows.map(({ wave }) => wave);
}

const rangeOf = ({ range }: Wave) => (range ? `[${[...new Set(range)].join(':')}]` : '');

/** With values in decimal, where all bits are known. */
export function tableOf(waves: Wave[]): { name: string; values: string[] }[] {
  return waves.map((wave) => ({
    name: wave.signal + rangeOf(wave),
    values: wave.values.map((bits) =>
      bits.includes('x') ? `'b${bits}` : String(BigInt(`0b${bits}`)),
    ),
  }));
}

const STEP_NANOSECONDS = 10;

/** A clock rises at the start of each step, and falls in the middle. */
export function writeVcd(waves: Wave[], clocks: readonly string[]): string {
  const lines = ['$timescale 1ns $end', '$scope module top $end'];
  const open: string[] = [];
  const placed = waves.map((wave, place) => ({
    wave,
    code: `n${place}`,
    path: wave.signal.replace(/\s/g, '_').split('.'),
  }));
  const scopeOf = ({ path }: { path: string[] }) => path.slice(0, -1).join(' ');
  for (const { wave, code, path } of placed.toSorted(
    (a, b) => Number(scopeOf(a) > scopeOf(b)) - Number(scopeOf(a) < scopeOf(b)),
  )) {
    const scopes = path.slice(0, -1);
    for (; open.some((name, depth) => name !== scopes[depth]); open.pop())
      lines.push('$upscope $end');
    for (const name of scopes.slice(open.length)) lines.push(`$scope module ${name} $end`);
    open.splice(0, Infinity, ...scopes);
    const words = ['$var wire', wave.values[0]?.length, code, path.at(-1), rangeOf(wave), '$end'];
    lines.push(words.filter(Boolean).join(' '));
  }
  lines.push(...open.map(() => '$upscope $end'), '$upscope $end', '$enddefinitions $end');

  const isClock = ({ wave }: { wave: Wave }) => !wave.range && clocks.includes(wave.signal);
  const [ticking, others] = [placed.filter(isClock), placed.filter((each) => !isClock(each))];
  const steps = waves[0]?.values.length ?? 0;
  for (let step = 0; step < steps; step++) {
    lines.push(`#${step * STEP_NANOSECONDS}`, ...ticking.map(({ code }) => `1${code}`));
    for (const { wave, code } of others) {
      const value = wave.values[step] ?? '';
      if (value !== wave.values[step - 1])
        lines.push(value.length > 1 ? `b${value} ${code}` : value + code);
    }
    if (ticking.length > 0)
      lines.push(`#${(step + 0.5) * STEP_NANOSECONDS}`, ...ticking.map(({ code }) => `0${code}`));
  }
  return `${[...lines, `#${steps * STEP_NANOSECONDS}`].join('\n')}\n`;
}
