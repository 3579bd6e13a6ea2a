// The parts of assertions, and how any choice of them is written as one term.

import type { Tokens } from './tokens.js';

/** A term, and the bindings around it that it may refer to. */
export interface Term {
  token: number;
  needs: Binding[];
}

/** Its token is that of the pair `(name term)`. */
export interface Binding extends Term {
  /** The token of its `let`. */
  scope: number;
}

/** A term that may lie in the body of a definition, at one use of that. */
interface Nested extends Term {
  call?: Call;
}

/** A use of a defined function that was split through. */
export interface Call extends Nested {
  /** The tokens of each parameter's name and of its argument. */
  pairs: [parameter: number, argument: number][];
}

/** A constraint: a whole assertion's term, or a part of it. */
export interface Conjunct extends Nested {
  command: number;
  name?: string;
  isNegated?: boolean;
  /** Whether a deep split has found it. */
  isDeep?: boolean;
}

/** One of the texts to join, which stands in the place of a term and may mention what that does. */
export interface Piece {
  term: Term;
  text: string;
}

type Print = (token: number) => string;

/** A conjunct as it would stand in its own command: a `let` gives each call's arguments. */
export function pieceOf(conjunct: Conjunct, tokens: Tokens, print: Print): Piece {
  let text = conjunct.isNegated ? `(not ${print(conjunct.token)})` : print(conjunct.token);
  let term: Nested = conjunct;
  for (; term.call; term = term.call) {
    text = conjoin([{ term, text }], tokens, print);
    const pairs = term.call.pairs.map((pair) => `(${pair.map((at) => print(at)).join(' ')})`);
    if (pairs.length > 0) text = `(let (${pairs.join(' ')}) ${text})`;
  }
  return { term, text };
}

/** Longer than this, a term reads no better with its variables written out. */
const MOST_INLINED_TOKENS = 200;

/** A term with its variables replaced by what they stand for, if that is short and has no binder. */
export function inlined(whole: Term, tokens: Tokens): string | undefined {
  let left = MOST_INLINED_TOKENS;
  const textOf = ({ token, needs }: Term): string => {
    if ((left -= tokens.after(token) - token) < 0) return '';
    return tokens.print(token, undefined, (at) => {
      if (/^(?:let|forall|exists|lambda|match|!)$/.test(tokens.at(at))) left = -1;
      const binding = needs.find((need) => tokens.symbolAt(need.token + 1) === tokens.symbolAt(at));
      return binding ? textOf({ ...binding, token: binding.token + 2 }) : tokens.at(at);
    });
  };
  const text = textOf(whole);
  return left < 0 ? undefined : text;
}

/** The conjunction of one or more pieces, under just the bindings that they need, each once. */
export function conjoin(pieces: Piece[], tokens: Tokens, print: Print): string {
  const needed = new Set(pieces.flatMap(({ term }) => term.needs));
  const lets = new Map<number, Set<number>>();
  for (const { token, needs, scope } of needed) {
    for (const binding of needs) needed.add(binding);
    lets.set(scope, (lets.get(scope) ?? new Set<number>()).add(token));
  }

  // A `let` starts just before its body, since the terms that it binds are not under it. From the
  // right, its contents are finished just before it is reached.
  const starts: { start: number; text: string; end?: number }[] = [
    ...pieces.map(({ term, text }) => ({ start: term.token, text })),
    ...Array.from(lets, ([scope, pairs]) => ({
      start: tokens.after(scope + 2) - 0.5,
      text: Array.from(pairs, (pair) => print(pair)).join(' '),
      end: tokens.after(scope),
    })),
  ].sort((a, b) => b.start - a.start);
  const finished: typeof starts = [];
  function takeBefore(end: number): string {
    const inner = finished.splice(finished.findLastIndex(({ start }) => start >= end) + 1);
    const text = inner.reduceRight((all, part) => (all ? `${all} ${part.text}` : part.text), '');
    return inner.length === 1 ? text : `(and ${text})`;
  }
  for (const { start, text, end } of starts) {
    finished.push({ start, text: end ? `(let (${text}) ${takeBefore(end)})` : text });
  }
  return takeBefore(Infinity);
}
