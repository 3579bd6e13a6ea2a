import { complement, EMPTY, everything, union, type Subset } from './sets.js';

/** What one call adds to a problem. Literals are numbers, also where the user gave names. */
export interface Question {
  /** These literals hold. */
  assume: Int32Array;
  /** Further constraints, one a literal, numbered after the problem's own; and their weights. */
  choices: Int32Array;
  weights: Float64Array;
  /** Those of the problem's own constraints that always hold. */
  hard: Subset | 'all';
}

export const NO_QUESTION: Question = {
  assume: EMPTY,
  choices: EMPTY,
  weights: new Float64Array(0),
  hard: EMPTY,
};

export const isPlain = ({ assume, choices, hard }: Question): boolean =>
  hard !== 'all' && assume.length + choices.length + hard.length === 0;

export const rangeOf = (first: number, count: number): Subset =>
  Int32Array.from({ length: count }, (_, i) => first + i);

/** The constraints that may be in a result, for a problem with `size` of its own. */
export function softOf(size: number, { choices, hard }: Question): Subset {
  if (hard === 'all') return rangeOf(size, choices.length);
  return complement(size + choices.length, hard);
}

/** The constraints that always hold, where the assumed literals are numbered after the choices. */
export function hardOf(size: number, { assume, choices, hard }: Question): Subset {
  const assumed = rangeOf(size + choices.length, assume.length);
  return union(hard === 'all' ? everything(size) : hard, assumed);
}

/** The weight of a constraint or a choice. `own` is empty if the problem's all weigh 1. */
export const weigherOf =
  (size: number, own: Float64Array, { weights }: Question) =>
  (index: number): number =>
    (index < size ? own[index] : weights[index - size]) ?? 1;

export function joined(first: Int32Array, second: ArrayLike<number>): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
