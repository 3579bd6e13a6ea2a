// Spot's operators: their spellings, how tightly they bind, and what they mean.

import { FALSE, not, TRUE, type Graph } from './graph.js';

export interface Unary {
  apply(graph: Graph, a: number): number;
}

export interface Binary {
  precedence: number;
  groupsLeft?: true;
  apply(graph: Graph, a: number, b: number): number;
}

function bySpelling<Operator>(table: [spellings: string, Operator][]): Map<string, Operator> {
  return new Map(
    table.flatMap(([spellings, operator]) => spellings.split(' ').map((word) => [word, operator])),
  );
}

export const UNARY = bySpelling<Unary>([
  ['! ~ ¬', { apply: (_, a) => not(a) }],
  ['X ○ ◯', { apply: (graph, a) => graph.next(a) }],
  ['F <> ◇ ♢ ⋄', { apply: (graph, a) => graph.until(TRUE, a) }],
  ['G [] □ ⬜ ◻', { apply: (graph, a) => graph.release(FALSE, a) }],
]);

export const BINARY = bySpelling<Binary>([
  ['-> --> => → ⇒ ⟶ ⟹', { precedence: 1, apply: (graph, a, b) => graph.or(not(a), b) }],
  ['<-> <--> <=> ↔ ⇔', { precedence: 1, apply: (graph, a, b) => not(graph.xor(a, b)) }],
  ['| || \\/ ∨ ∪', { precedence: 2, groupsLeft: true, apply: (graph, a, b) => graph.or(a, b) }],
  ['xor ^ ⊕', { precedence: 3, groupsLeft: true, apply: (graph, a, b) => graph.xor(a, b) }],
  ['& && /\\ ∧ ∩', { precedence: 4, groupsLeft: true, apply: (graph, a, b) => graph.and(a, b) }],
  ['U', { precedence: 5, apply: (graph, a, b) => graph.until(a, b) }],
  ['R V', { precedence: 5, apply: (graph, a, b) => graph.release(a, b) }],
  ['W', { precedence: 5, apply: (graph, a, b) => graph.release(b, graph.or(a, b)) }],
  ['M', { precedence: 5, apply: (graph, a, b) => graph.until(b, graph.and(a, b)) }],
]);
