import { nth } from '../fold.js';
import type { FlatModel } from '../model.js';
import { readsOf, type Term } from '../terms.js';

/** For each variable, 1 if its equation is removed. */
export type Removal = Uint8Array;

/** The cone of influence: what some variables, the assertions and the algebraic loops depend on. */
export class Cone {
  readonly variables: number[] = [];
  /** The variables whose equation is in force. */
  readonly equations: number[] = [];
  /** The variables that are read under a `pre`. */
  readonly state: number[];
  readonly #members: Uint8Array;

  constructor(model: FlatModel, roots: readonly number[], removed?: Removal) {
    this.#members = new Uint8Array(model.variables.length);
    const state = new Set<number>();
    const add = (variable: number): void => {
      if (!this.#members[variable]) this.variables.push(variable);
      this.#members[variable] = 1;
    };
    const addReads = (term: Term): void => {
      const { current, previous } = readsOf(term);
      current.forEach(add);
      previous.forEach(add);
      for (const variable of previous) state.add(variable);
    };
    roots.forEach(add);
    model.loops.forEach(add);
    model.assertions.forEach(addReads);
    for (const variable of this.variables) {
      const { definition } = nth(model.variables, variable);
      if (!definition || removed?.[variable]) continue;
      this.equations.push(variable);
      addReads(definition);
    }
    this.state = [...state];
  }

  has(variable: number): boolean {
    return this.#members[variable] === 1;
  }
}
