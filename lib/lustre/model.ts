import type { Range } from './check/types.js';
import type { Sort, Term, Terms } from './terms.js';

export interface Variable {
  /** As JKind names it, such as `speed~0.COUNTER~0.PC` or `point.x`. */
  name: string;
  sort: Sort;
  /** The bounds of a subrange or an enumeration. They hold with or without the equation. */
  range?: Range;
  /** The names of an enumeration's values. */
  labels?: string[];
  /** `inner` is a variable of a called node, or one that the translation adds. */
  role: 'input' | 'output' | 'local' | 'inner';
  /** The right side of its equation. Only the main node's inputs have none. */
  definition?: Term;
  /** The offset of its equation in the text, or of an input's declaration. */
  at: number;
}

/** A Lustre program as one node over scalars. Lists of numbers are indices of variables. */
export interface FlatModel {
  terms: Terms;
  variables: Variable[];
  functions: { inputs: Sort[]; output: Sort }[];
  assertions: Term[];
  /** The offset of each in the text. */
  assertionPlaces: number[];
  properties: number[];
  /** The variables that have an equation, in the order of the equations. */
  assigned: number[];
  /** Every algebraic loop passes through one of these. */
  loops: number[];
  /** The variables that `--%IVC` lists, if the model has that annotation. */
  listed: number[] | undefined;
}
