// Gives the parts of a circuit the names that Yosys's maps have for them.

import { ParseError } from '../errors.js';
import type { AigerSymbol } from '../native/circuit-types.js';
import { latchCountOf, type Bit, type CircuitData } from './data.js';
import { parseMap, type Entry, type MapFile, type YosysMap } from './yosys-map.js';

/** Yosys makes up names that start with a dollar sign. */
const isPublic = (name: string) => !/(?:^|\.)\$/.test(name);

/** The circuit with its design, and names for its properties. A later name counts over an earlier. */
export function withDesign(
  data: CircuitData,
  files: MapFile[],
): { data: CircuitData; propertyNames: AigerSymbol[] } {
  const maps = files.map((file) => checked(parseMap(file), file.file, data));
  // A plain map has the source's bit numbers, and a witness map counts from 0.
  const plain = maps.filter(({ counts }) => !counts).flatMap(({ entries }) => entries);
  const plainSignals = new Set(plain.map(({ signal }) => signal));
  const others = maps.filter(({ counts }) => counts).flatMap(({ entries }) => entries);
  const entries = [...plain, ...others.filter(({ signal }) => !plainSignals.has(signal))].filter(
    ({ signal }) => isPublic(signal),
  );
  const vectors = new Set(entries.filter(({ index }) => index !== 0).map(({ signal }) => signal));
  const nameOf = ({ signal, index }: Entry) =>
    vectors.has(signal) ? `${signal}[${index}]` : signal;
  const literalOf = literalsIn(data);
  const ofKind = (...kinds: Entry['kind'][]) => entries.filter(({ kind }) => kinds.includes(kind));

  const initials = new Map(ofKind('init').map((entry) => [nameOf(entry), literalOf(entry)]));
  const bits = new Map<string, Bit>();
  for (const entry of [...ofKind('input'), ...ofKind('latch', 'invlatch'), ...ofKind('wire')]) {
    const [name, literal] = [nameOf(entry), literalOf(entry)];
    if (literal === undefined || bits.has(name)) continue;
    bits.set(name, {
      signal: entry.signal,
      index: entry.index,
      literal,
      initial: initials.get(name),
    });
  }

  const latches = firstOfEach(ofKind('latch', 'invlatch'), ({ number }) => number);
  const wires = firstOfEach(ofKind('wire'), literalOf);
  const afterWires = (literals: Int32Array, sign: number) =>
    Array.from(literals).flatMap((literal, index) => {
      const wire = wires.get(withoutEnable(data, literal ^ sign));
      return wire ? { index, name: nameOf(wire) } : [];
    });
  const symbolsOf = (list: Entry[]) =>
    list.map((entry) => ({ index: entry.number, name: nameOf(entry) }));
  const labels = (field: 'assertions' | 'assumptions') =>
    maps.flatMap((map) => map[field] ?? []).filter(({ name }) => isPublic(name));
  const design = {
    bits: [...bits.values()],
    clocks: others.filter(({ kind }) => kind === 'clock').map(({ signal }) => signal),
    latchNames: symbolsOf([...latches.values()]),
    inverted: [...latches.values()]
      .filter(({ kind }) => kind === 'invlatch')
      .map(({ number }) => number),
  };
  const constraintNames = [
    ...afterWires(data.constraints, 0),
    ...data.constraintNames,
    ...labels('assumptions'),
  ];
  const propertyNames = data.hasBadStates
    ? [...afterWires(data.properties, 1), ...labels('assertions')]
    : symbolsOf(ofKind('output'));
  return { data: { ...data, design, constraintNames }, propertyNames };
}

function firstOfEach<Key>(entries: Entry[], keyOf: (entry: Entry) => Key): Map<Key, Entry> {
  return new Map(entries.toReversed().map((entry) => [keyOf(entry), entry]));
}

/** An entry's literal in our numbering. Nothing for an output, and for a wire that the file lacks. */
function literalsIn(data: CircuitData): (entry: Entry) => number | undefined {
  const firstLatch = 2 * (1 + data.inputs);
  let places: Map<number, number> | undefined;
  return ({ kind, number }) => {
    if (kind === 'output') return undefined;
    if (kind.endsWith('latch')) return firstLatch + 2 * number + Number(kind === 'invlatch');
    if (kind !== 'wire') return 2 * (1 + number);
    // Yosys numbers the inputs first.
    if (number < firstLatch) return number;
    places ??= new Map(Array.from(data.fileLiterals, (literal, place) => [literal, place]));
    const place = places.get(number - (number % 2));
    return place === undefined ? undefined : firstLatch + 2 * place + (number % 2);
  };
}

/** Yosys joins a condition with its enable, even if that is always on. */
function withoutEnable({ inputs, latches, gates }: CircuitData, literal: number): number {
  for (;;) {
    const place = (literal & ~1) - 2 * (1 + inputs) - latches.length;
    const [left = 0, right = 0] = place < 0 ? [] : gates.subarray(place, place + 2);
    if (left !== 1 && right !== 1) return literal;
    literal = (left === 1 ? right : left) ^ (literal & 1);
  }
}

function checked(map: YosysMap, file: string, data: CircuitData): YosysMap {
  const fail = (what: string, line = 1) => {
    throw new ParseError(`this map is of another circuit: ${what}`, file, line, 1);
  };
  const [inputs, latches] = [data.inputs, latchCountOf(data)];
  for (const [what, claimed, actual] of [
    ['inputs', map.counts?.inputs, inputs],
    ['latches', map.counts?.latches, latches],
    ['assertions', map.assertions?.length, data.hasBadStates ? data.properties.length : 0],
    ['assumptions', map.assumptions?.length, data.constraints.length],
  ] as const) {
    // Asked to, Yosys adds a bad state that is no assertion.
    if (claimed && claimed !== actual)
      fail(`it has ${JSON.stringify(claimed)} ${what}, and the circuit ${actual}`);
  }
  for (const { kind, number, line } of map.entries) {
    const outputs = data.hasBadStates ? data.outputs : data.properties.length;
    const count =
      kind === 'wire'
        ? Infinity
        : kind === 'output'
          ? outputs
          : kind.endsWith('latch')
            ? latches
            : inputs;
    if (number >= count) fail(`there is no ${kind} ${number}`, line);
  }
  return map;
}
