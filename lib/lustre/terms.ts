import { fold, nth } from './fold.js';
import { compute, type Operator, type Scalar } from './operators.js';

export type Sort = 'Bool' | 'Int' | 'Real';

/** `pre` and `->` occur only while a model is translated. */
type Head =
  | { op: Operator | 'pre' | '->' }
  | { op: 'constant'; value: Scalar }
  /** A variable at this step or the one before, or an uninterpreted function. */
  | { op: 'current' | 'previous' | 'function'; index: number }
  /** True at the first step only. */
  | { op: 'first' };

/** A scalar expression. Equal terms are the same object. */
export type Term = Head & { id: number; sort: Sort; args: readonly Term[] };

export const argsOf = (term: Term): readonly Term[] => term.args;

const PREDICATES = new Set(['not', 'and', 'or', 'xor', '=>', '=', '<', '<=', '>', '>=']);

function sortOf(op: Operator | 'pre' | '->', args: readonly Term[]): Sort {
  if (PREDICATES.has(op)) return 'Bool';
  if (op === 'to_int') return 'Int';
  return op === 'to_real' || op === '/' ? 'Real' : nth(args, args.length - 1).sort;
}

/** Makes terms, and computes those whose arguments are constants. */
export class Terms {
  readonly #known = new Map<string, Term>();
  readonly first = this.#intern('first', { op: 'first' }, 'Bool');

  constant(value: Scalar, sort: Sort): Term {
    return this.#intern(`${sort}${value.toString()}`, { op: 'constant', value }, sort);
  }

  truth(value: boolean): Term {
    return this.constant(value, 'Bool');
  }

  variable(op: 'current' | 'previous', index: number, sort: Sort): Term {
    return this.#intern(`${op}${index}`, { op, index }, sort);
  }

  call(index: number, sort: Sort, args: readonly Term[]): Term {
    return this.#intern(`function${index}`, { op: 'function', index }, sort, args);
  }

  apply(op: Operator | 'pre' | '->', args: readonly Term[]): Term {
    if (op === 'and' || op === 'or') {
      if (args.length <= 1) return args[0] ?? this.truth(op === 'and');
    }
    const sort = sortOf(op, args);
    if (op !== 'pre' && op !== '->' && args.every((arg) => arg.op === 'constant')) {
      const value = compute(
        op,
        args.map((arg) => arg.value),
      );
      if (value !== undefined) return this.constant(value, sort);
    }
    return this.#intern(op, { op }, sort, args);
  }

  not(term: Term): Term {
    return term.op === 'not' ? nth(term.args, 0) : this.apply('not', [term]);
  }

  /** The same head on other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (args.every((arg, place) => arg === term.args[place])) return term;
    if (term.op === 'function') return this.call(term.index, term.sort, args);
    return this.apply(term.op as Operator, args);
  }

  #intern(label: string, head: Head, sort: Sort, args: readonly Term[] = []): Term {
    let key = label;
    for (const arg of args) key += ` ${arg.id}`;
    let term = this.#known.get(key);
    if (!term) this.#known.set(key, (term = { id: this.#known.size, sort, args, ...head }));
    return term;
  }
}

/** The distinct subterms, each after its arguments. */
export function subtermsOf(roots: Iterable<Term>): Term[] {
  const seen = new Map<Term, true>();
  for (const root of roots) fold(root, argsOf, () => true, seen);
  return [...seen.keys()];
}

export function conjunctsOf(root: Term): Term[] {
  const parts = new Set([root]);
  for (const { op, args } of parts) if (op === 'and') for (const arg of args) parts.add(arg);
  return [...parts].filter(({ op }) => op !== 'and');
}

/** The variables that a term reads, at this step and at the one before. */
export interface Reads {
  current: number[];
  previous: number[];
}

const knownReads = new WeakMap<Term, Reads>();

export function readsOf(term: Term): Reads {
  let reads = knownReads.get(term);
  if (reads) return reads;
  reads = { current: [], previous: [] };
  for (const part of subtermsOf([term])) {
    if (part.op === 'current' || part.op === 'previous') reads[part.op].push(part.index);
  }
  knownReads.set(term, reads);
  return reads;
}

/** Whether a linear solver must treat the term as unknown: a function, a product or a quotient. */
export function isOpaque({ op, args }: Term): boolean {
  if (op === '*') return args.filter((arg) => arg.op !== 'constant').length > 1;
  if (op === '/' || op === 'div' || op === 'mod') return args[1]?.op !== 'constant';
  return op === 'function';
}
