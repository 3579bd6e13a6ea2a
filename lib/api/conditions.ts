// The words in which rules are written.

import { argumentError, MuskitError } from '../errors.js';

/** A variable's name, the same after a minus sign, or a condition that was built from those. */
export type Condition<Variable extends string = string> =
  Variable | `-${Variable}` | Compound<Variable>;

/** Conditions that count 1 each or as much as their pair says, or variables with their weights. */
export type Sum<Variable extends string = string> =
  | readonly (Condition<Variable> | readonly [Condition<Variable>, number])[]
  | Readonly<Partial<Record<Variable, number>>>;

type Term = readonly [Condition, number];

/** Longer texts explain nothing, and shared parts could make them grow exponentially. */
const LONGEST_TEXT = 2000;

/** What {@link and}, {@link atMost} and the others give. It never changes, and can be used anywhere. */
export class Compound<Variable extends string = string> {
  /** Ties the type to the variables. */
  declare protected readonly variables?: Variable;
  readonly #text: string;

  /** It holds if the weights of its true terms add up to a number from `least` to `most`. */
  constructor(
    readonly terms: readonly Term[],
    readonly least: number,
    readonly most: number,
    text: string,
    /** Whether its text needs no brackets inside another. */
    readonly isTight = false,
  ) {
    this.#text = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text;
  }

  toString(): string {
    return this.#text;
  }
}

export function checkCondition(condition: unknown, place: string): Condition {
  if (condition instanceof Compound) return condition as Compound;
  if (typeof condition === 'string' && /^-?[^-]/.test(condition)) return condition;
  const expected = "a variable's name, or a condition such as and(...) gives";
  throw argumentError(place, expected, condition);
}

export const textOf = (condition: Condition): string =>
  typeof condition === 'string' ? inner(condition) : String(condition);

const inner = (condition: Condition): string =>
  typeof condition === 'string'
    ? condition.replace(/^-/, '!')
    : condition.isTight
      ? String(condition)
      : `(${String(condition)})`;

function termsOf(name: string, conditions: readonly unknown[]): Term[] {
  return conditions.map((each, i) => [checkCondition(each, `argument ${i + 1} of ${name}`), 1]);
}

const between = (terms: Term[], operator: string) =>
  terms.map(([condition]) => inner(condition)).join(` ${operator} `);

/** All of them hold. */
export function and<V extends string>(...conditions: Condition<V>[]): Compound<V> {
  const terms = termsOf('and', conditions);
  return new Compound(terms, terms.length, Infinity, between(terms, '&') || 'true');
}

/** At least one holds. */
export function or<V extends string>(...conditions: Condition<V>[]): Compound<V> {
  const terms = termsOf('or', conditions);
  return new Compound(terms, 1, Infinity, between(terms, '|') || 'false');
}

/** It does not hold. */
export function not<V extends string>(condition: Condition<V>): Compound<V> {
  const terms = termsOf('not', [condition]);
  return new Compound(terms, -Infinity, 0, `!${between(terms, '')}`, true);
}

/** If the first holds, so does the second. */
export function implies<V extends string>(cause: Condition<V>, effect: Condition<V>): Compound<V> {
  const text = between(termsOf('implies', [cause, effect]), '->');
  return new Compound(
    [
      [cause, -1],
      [effect, 1],
    ],
    0,
    Infinity,
    text,
  );
}

/** Both hold, or neither. */
export function iff<V extends string>(first: Condition<V>, second: Condition<V>): Compound<V> {
  const text = between(termsOf('iff', [first, second]), '<->');
  return new Compound(
    [
      [first, 1],
      [second, -1],
    ],
    0,
    0,
    text,
  );
}

/** An odd number of them hold: of two, exactly one. */
export function xor<V extends string>(...conditions: Condition<V>[]): Compound<V> {
  const terms = termsOf('xor', conditions);
  const odd = terms.reduce<Condition>(
    (rest, term, i) => (i === 0 ? term[0] : new Compound([[rest, 1], term], 1, 1, '')),
    or(),
  );
  return new Compound([[odd, 1]], 1, Infinity, between(terms, 'xor') || 'false');
}

/** The sum is `bound` or more. */
export const atLeast = <V extends string>(bound: number, sum: Sum<V>): Compound<V> =>
  bounded('atLeast', 'at least', bound, sum);

/** The sum is `bound` or less. */
export const atMost = <V extends string>(bound: number, sum: Sum<V>): Compound<V> =>
  bounded('atMost', 'at most', bound, sum);

/** The sum is `bound`. */
export const exactly = <V extends string>(bound: number, sum: Sum<V>): Compound<V> =>
  bounded('exactly', 'exactly', bound, sum);

function bounded<V extends string>(name: string, words: string, bound: number, sum: unknown) {
  if (!Number.isSafeInteger(bound))
    throw argumentError(`the bound of ${name}`, 'a whole number', bound);
  const isPlain = Object.prototype.toString.call(sum) === '[object Object]';
  if (!Array.isArray(sum) && (!isPlain || sum instanceof Compound)) {
    throw argumentError(
      `the sum of ${name}`,
      'an array of conditions, or an object of weights',
      sum,
    );
  }
  const entries: unknown[] = Array.isArray(sum) ? sum : Object.entries(sum as object);
  const terms = Array.from(entries, (entry, i): Term => {
    const place = `term ${i + 1} of ${name}`;
    const [condition, weight, ...rest] = Array.isArray(entry) ? (entry as unknown[]) : [entry, 1];
    if (!Number.isSafeInteger(weight) || rest.length > 0) {
      throw new MuskitError(
        'ERR_MUSKIT_ARGUMENT',
        `Expected ${place} to have one whole number as its weight`,
      );
    }
    return [checkCondition(condition, place), weight as number];
  });
  const parts = terms.map(
    ([each, weight]) => `${weight === 1 ? '' : `${weight} * `}${inner(each)}`,
  );
  const [least, most] = [
    name === 'atMost' ? -Infinity : bound,
    name === 'atLeast' ? Infinity : bound,
  ];
  return new Compound<V>(terms, least, most, `${words} ${bound} of (${parts.join(', ')})`);
}
