// What the type of a problem says about the results of a call on it.

import type { Rules } from './rules.js';
import type { Ending } from './status.js';
import type { Literal } from './variables.js';

/** One set, and how the search for it ended. */
export interface SetResult extends Ending {
  /**
   * A `core` is unsatisfiable, but the search ended before it was shown to be what was asked for.
   * With `none` there is no set, and `indices` is empty.
   */
  type: 'mus' | 'mcs' | 'core' | 'none';
  /** Sorted, and counted from 0. */
  indices: number[];
  /** One for each index, if the problem has names. */
  names?: string[];
  /** From a search for one MCS: a true literal for each variable, in a model of all the rest. */
  model?: Literal[];
  /** The same for SMT-LIB's constants of every sort, in its syntax. */
  values?: Record<string, string>;
}

/** The result of {@link smallestMus} and {@link smallestMcs}. */
export interface SmallestResult extends SetResult {
  /** The set's weight; without weights, its size. */
  weight?: number;
  /** Proved: no set of its kind weighs less. */
  lowerBound?: number;
}

/** `undefined` stands for the chance that there are no names. */
type NameIn<Soft> =
  Soft extends ReadonlyMap<infer Key extends string, unknown>
    ? Key
    : Soft extends readonly (infer Entry)[]
      ? Entry extends { name: infer Name extends string }
        ? Name
        : undefined
      : `${keyof Soft & (string | number)}`;

type NameOf<P> =
  P extends Rules<string, infer Name>
    ? Name
    : P extends { soft: infer Soft }
      ? NameIn<Soft>
      : undefined;

/** The literals of a problem: for {@link Rules}, its variables by name. */
export type LiteralOf<P> =
  P extends Rules<infer Variable> ? Exclude<Literal<Variable>, number> : Literal;

/**
 * For a problem whose constraints all have names, `names` is there and has their type. It comes
 * first in an intersection, so that reading gives that type while `includes` takes any string.
 */
export type Named<P, Choice extends Literal = never> =
  undefined extends NameOf<P>
    ? unknown
    : { names: (NameOf<P> | (Choice extends string ? Choice : string))[] };

/** Only problems that are clauses by their type are sure to have a model. */
type Modelled<P> = [P] extends [Rules | Int32Array | readonly unknown[] | { soft: unknown }]
  ? { model: LiteralOf<P>[] }
  : unknown;

/** The result of {@link findMus} and {@link findMcs}. It narrows on `type`. */
export type SetResultOf<P, Choice extends Literal = never> = Named<P, Choice> &
  (({ type: 'mcs' } & Modelled<P>) | { type: 'mus' | 'core' | 'none' }) &
  SetResult;

/** The result of {@link smallestMus} and {@link smallestMcs}. It narrows on `type`. */
export type SmallestResultOf<P, Choice extends Literal = never> = SetResultOf<P, Choice> &
  ({ type: 'mus' | 'mcs' | 'core'; weight: number; lowerBound: number } | { type: 'none' }) &
  SmallestResult;
