// Splits assertions at `and`, also under `let`, and writes any choice of the parts as one term.

import type { Symbols } from './symbols.js';
import { TOKENS_PER_PAUSE, type Tokens } from './tokens.js';

/** A term, and the bindings around it that it may refer to. */
interface Term {
  token: number;
  needs: Binding[];
}

/** Its token is that of the pair `(name term)`. */
interface Binding extends Term {
  scope: Scope;
}

/** A `let` that was split through. */
interface Scope {
  token: number;
  names: string[];
}

/** A constraint: a whole assertion's term, or a part of it. */
export interface Conjunct extends Term {
  command: number;
  name?: string;
}

/** The term of an assertion as it stands. */
export function wholeOf(command: number, symbols: Symbols): Conjunct {
  return { token: command + 2, needs: [], command, name: symbols.nameAt(command + 2) };
}

/** The conjuncts of an assertion, in order. The parts of a term named `n` are `n.1`, `n.2`, … */
export async function conjunctsOf(
  command: number,
  tokens: Tokens,
  symbols: Symbols,
  pause: () => Promise<void>,
): Promise<Conjunct[]> {
  const visible = new Map<string, Binding[]>();
  // A variable of an inner binder may be taken for an outer one; a needless binding does no harm.
  function needsOf(term: number): Binding[] {
    const needs = new Set<Binding>();
    for (let token = term, end = tokens.after(term); token < end && visible.size > 0; token++) {
      const binding = visible.get(tokens.symbolAt(token))?.at(-1);
      if (binding) needs.add(binding);
    }
    return [...needs];
  }
  function enter(token: number, pairs: number[]): Scope {
    const scope = { token, names: pairs.map((pair) => tokens.symbolAt(pair + 1)) };
    const bindings = pairs.map((pair) => ({ token: pair, needs: needsOf(pair + 2), scope }));
    for (const binding of bindings) {
      const name = tokens.symbolAt(binding.token + 1);
      const shadowed = visible.get(name);
      if (shadowed) shadowed.push(binding);
      else visible.set(name, [binding]);
    }
    return scope;
  }

  const conjuncts: Conjunct[] = [];
  const named: { name: string; parts: Conjunct[] }[] = [];
  const waiting: ({ term: number; owner?: Conjunct[] } | Scope)[] = [{ term: command + 2 }];
  for (let next, steps = 0; (next = waiting.pop());) {
    if (++steps % (TOKENS_PER_PAUSE >> 3) === 0) await pause();
    if ('names' in next) {
      for (const name of next.names) visible.get(name)?.pop();
      continue;
    }
    const { term, owner } = next;
    const [head, ...rest] = tokens.itemsOf(term);
    const [first = -1, second = -1] = rest;
    const operator = head === undefined ? '' : tokens.at(head);
    const name = symbols.nameAt(term);
    if (operator === 'and' && rest.length > 0) {
      for (const part of rest.reverse()) waiting.push({ term: part, owner });
    } else if (operator === 'let' && rest.length === 2 && areBindings(tokens, first)) {
      waiting.push(enter(term, tokens.itemsOf(first)), { term: second, owner });
    } else if (name !== undefined) {
      const parts: Conjunct[] = [];
      named.push({ name, parts });
      waiting.push({ term: first, owner: parts });
    } else {
      const conjunct = { token: term, needs: needsOf(term), command };
      conjuncts.push(conjunct);
      owner?.push(conjunct);
    }
  }
  for (const { name, parts } of named) {
    for (const [place, part] of parts.entries()) {
      part.name = parts.length === 1 ? name : `${name}.${place + 1}`;
    }
  }
  return conjuncts;
}

function areBindings(tokens: Tokens, list: number): boolean {
  const pairs = tokens.itemsOf(list);
  const isPair = (pair: number) => tokens.itemsOf(pair).length === 2 && !tokens.isList(pair + 1);
  return pairs.length > 0 && pairs.every(isPair);
}

/** Whether a conjunct is a variable that `let` binds to a conjunction, which is not split. */
export function isBoundConjunction({ token, needs }: Conjunct, tokens: Tokens): boolean {
  const [binding] = needs;
  if (!binding || tokens.isList(token)) return false;
  return tokens.isList(binding.token + 2) && tokens.at(binding.token + 3) === 'and';
}

/** One of the texts to join, which may mention what its conjunct does. */
export interface Piece {
  conjunct: Conjunct;
  text: string;
}

/** The conjunction of one or more pieces, under just the bindings that they need, each once. */
export function conjoin(pieces: Piece[], tokens: Tokens, print: (token: number) => string): string {
  const needed = new Set(pieces.flatMap(({ conjunct }) => conjunct.needs));
  const pairs = new Map<number, string[]>();
  for (const { token, needs, scope } of needed) {
    for (const binding of needs) needed.add(binding);
    const texts = pairs.get(scope.token) ?? [];
    texts.push(print(token));
    pairs.set(scope.token, texts);
  }

  // From the right, the contents of a `let` are finished just before it is reached.
  const starts = [
    ...pieces.map(({ conjunct: { token }, text }) => ({ token, text, isLet: false })),
    ...Array.from(pairs, ([token, texts]) => ({ token, text: texts.join(' '), isLet: true })),
  ].sort((a, b) => b.token - a.token);
  const finished: { token: number; text: string }[] = [];
  function takeBefore(end: number): string {
    const inner = finished.splice(finished.findLastIndex(({ token }) => token >= end) + 1);
    const text = inner.reduceRight((all, part) => (all ? `${all} ${part.text}` : part.text), '');
    return inner.length === 1 ? text : `(and ${text})`;
  }
  for (const { token, text, isLet } of starts) {
    const whole = isLet ? `(let (${text}) ${takeBefore(tokens.after(token))})` : text;
    finished.push({ token, text: whole });
  }
  return takeBefore(Infinity);
}
