// Clauses that make a weighted sum of literals reach a bound. Each encoding states its definitions
// through `sink`, where they constrain only new variables, and returns the clauses that use them.

import { totalOf, type Gate, type Term } from './gates.js';

export interface Definitions {
  newVariable(): number;
  define(clause: number[]): void;
}

/** Up to here, a clause for each pair says "all but one" more briefly than a diagram. */
const MOST_IN_PAIRS = 6;
/** A larger diagram costs more than its better propagation saves. */
const MOST_NODES = 50_000;

export function sumClauses(gate: Gate, sink: Definitions): number[][] {
  return inPairs(gate) ?? asDiagram(gate, sink) ?? withAdders(gate, sink);
}

function inPairs({ terms, least }: Gate): number[][] | undefined {
  const isAllButOne = least === terms.length - 1 && totalOf(terms) === terms.length;
  if (!isAllButOne || terms.length > MOST_IN_PAIRS) return undefined;
  return terms.flatMap(([a], i) => terms.slice(0, i).map(([b]) => [a, b]));
}

const [TRUE, FALSE] = [Infinity, -Infinity];

/**
 * A decision diagram with two clauses a node (Abío et al. 2012), on which propagation finds all
 * that the sum implies. With equal weights it is the sequential counter. Nothing if it is too large.
 */
export function asDiagram(
  { terms: given, least }: Gate,
  sink: Definitions,
): number[][] | undefined {
  const terms = given.toSorted((a, b) => b[1] - a[1]);
  // For each term, the sums that may still be needed from it on.
  const needs: Set<number>[] = [];
  let [open, rest, nodes] = [new Set([least]), totalOf(terms), 0];
  for (const [, weight] of terms) {
    needs.push(open);
    if ((nodes += open.size) > MOST_NODES + 2 * terms.length) return undefined;
    rest -= weight;
    const next = [...open].flatMap((need) => [need, need - weight]);
    open = new Set(next.filter((need) => need > 0 && need <= rest));
  }

  let below = new Map<number, number>();
  for (const [literal, weight] of terms.toReversed()) {
    const [here, shared] = [new Map<number, number>(), new Map<string, number>()];
    for (const need of needs.pop() ?? []) {
      const high = need <= weight ? TRUE : (below.get(need - weight) ?? FALSE);
      const low = below.get(need) ?? FALSE;
      const key = `${high} ${low}`;
      const node = high === low ? low : (shared.get(key) ?? nodeOf(literal, high, low, sink));
      shared.set(key, node);
      here.set(need, node);
    }
    below = here;
  }
  return [[...below.values()]];
}

/** A literal that implies `high`, and `low` too unless `literal` is true. */
function nodeOf(literal: number, high: number, low: number, sink: Definitions): number {
  if (high === TRUE && low === FALSE) return literal;
  const node = sink.newVariable();
  if (high !== TRUE) sink.define([-node, high]);
  sink.define(low === FALSE ? [-node, literal] : [-node, literal, low]);
  return node;
}

/** Adds the weights in binary (Warners 1998; Eén and Sörensson 2006). Small, but propagates little. */
export function withAdders({ terms, least }: Gate, sink: Definitions): number[][] {
  const hasBit = (number: number, bit: number) => Math.floor(number / 2 ** bit) % 2 === 1;
  const total = totalOf(terms);
  const digits: (number | undefined)[] = [];
  for (let bit = 0, carries: number[] = []; 2 ** bit <= total; bit++) {
    const ones = terms
      .filter(([, weight]: Term) => hasBit(weight, bit))
      .map(([literal]) => literal);
    const column = ones.concat(carries);
    carries = [];
    for (let next = 0; next + 1 < column.length;) {
      const inputs = column.slice(next, next + 3);
      next += inputs.length;
      const [sum, carry] = adderOf(inputs, sink);
      column.push(sum);
      carries.push(carry);
    }
    digits.push(column.at(-1));
  }
  // Each 1 of the bound needs a 1 of the sum, there or higher up where the bound has a 0.
  return digits.flatMap((_, bit) => {
    if (!hasBit(least, bit)) return [];
    const helps = (other: number) => other === bit || (other > bit && !hasBit(least, other));
    return [digits.flatMap((digit, other) => (digit && helps(other) ? digit : []))];
  });
}

function adderOf(inputs: number[], sink: Definitions): [sum: number, carry: number] {
  const [sum, carry] = [sink.newVariable(), sink.newVariable()];
  for (let row = 0; row < 2 ** inputs.length; row++) {
    const isOn = (place: number) => ((row >> place) & 1) === 1;
    const ones = inputs.filter((_, place) => isOn(place)).length;
    const otherwise = inputs.map((input, place) => (isOn(place) ? -input : input));
    sink.define([...otherwise, ones % 2 === 1 ? sum : -sum]);
    sink.define([...otherwise, ones >= 2 ? carry : -carry]);
  }
  return [sum, carry];
}
