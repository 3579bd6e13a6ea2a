// What each operator means.

import { FALSE, not, TRUE, type Graph } from './graph.js';

/** The steps that a bounded operator speaks of, counted from the present. */
export interface Bounds {
  low: number;
  high: number;
}

export interface Operator {
  /** A unary operator has its operand as `b`, and true as `a`. */
  apply(graph: Graph, a: number, b: number, bounds?: Bounds): number;
  /** Which bounds it takes: one number of steps, any range, or a range from 0. */
  bounds?: 'count' | 'range' | 'deadline';
}

type Time = 'future' | 'past';

const step = (graph: Graph, time: Time, a: number) =>
  time === 'future' ? graph.next(a) : graph.yesterday(a);

/** `b` holds at some step within the bounds, and `a` from the first of them until then. */
function reach(graph: Graph, time: Time, a: number, b: number, bounds?: Bounds): number {
  const { low, high } = bounds ?? { low: 0, high: Infinity };
  let formula = b;
  if (high === Infinity) formula = time === 'future' ? graph.until(a, b) : graph.since(a, b);
  for (let left = high - low; left > 0 && left < Infinity; left--) {
    formula = graph.or(b, graph.and(a, step(graph, time, formula)));
  }
  for (let left = low; left > 0; left--) formula = step(graph, time, formula);
  return formula;
}

const reaching = (time: Time, bounds: Operator['bounds']): Operator => ({
  apply: (graph, a, b, given) => reach(graph, time, a, b, given),
  bounds,
});

const stepping = (time: Time): Operator => ({
  apply: (graph, a, b, bounds = { low: 1, high: 1 }) => reach(graph, time, a, b, bounds),
  bounds: 'count',
});

const unaryDual = (operator: Operator): Operator => ({
  ...operator,
  apply: (graph, a, b, bounds) => not(operator.apply(graph, a, not(b), bounds)),
});

const binaryDual = (operator: Operator): Operator => ({
  ...operator,
  apply: (graph, a, b, bounds) => not(operator.apply(graph, not(a), not(b), bounds)),
});

export const OPERATORS = {
  not: { apply: (_graph, _a, b) => not(b) },
  next: stepping('future'),
  eventually: reaching('future', 'range'),
  always: unaryDual(reaching('future', 'range')),
  yesterday: stepping('past'),
  weakYesterday: unaryDual(stepping('past')),
  once: reaching('past', 'range'),
  historically: unaryDual(reaching('past', 'range')),

  implies: { apply: (graph, a, b) => graph.or(not(a), b) },
  equivalent: { apply: (graph, a, b) => not(graph.xor(a, b)) },
  or: { apply: (graph, a, b) => graph.or(a, b) },
  xor: { apply: (graph, a, b) => graph.xor(a, b) },
  and: { apply: (graph, a, b) => graph.and(a, b) },
  until: reaching('future', 'deadline'),
  release: binaryDual(reaching('future', 'deadline')),
  weakUntil: { apply: (graph, a, b) => graph.release(b, graph.or(a, b)) },
  strongRelease: { apply: (graph, a, b) => graph.until(b, graph.and(a, b)) },
  since: reaching('past', 'deadline'),
  triggered: binaryDual(reaching('past', 'deadline')),
} satisfies Record<string, Operator>;

export type OperatorName = keyof typeof OPERATORS;

export const constantOf = (word: string): number => (/^[1t]/i.test(word) ? TRUE : FALSE);
