import { nth } from '../fold.js';
import type { FlatModel } from '../model.js';
import { isOpaque, subtermsOf, type Term } from '../terms.js';
import { Cone, type Removal } from './cone.js';
import { Printer } from './print.js';

/** One property of a model, and the equations that may be removed. */
export class Goal {
  /** The property as a term. */
  readonly claim: Term;
  readonly cone: Cone;
  /** The elements inside the cone. No other matters to the property. */
  readonly removable: number[];
  /** Every subterm of the cone's equations and of the assertions. */
  readonly terms: Term[];
  readonly isLinear: boolean;
  readonly printer = new Printer();

  constructor(
    readonly model: FlatModel,
    readonly property: number,
    elements: readonly number[],
  ) {
    this.claim = this.termOf(property);
    this.cone = new Cone(model, [property]);
    const definitions = this.cone.equations.flatMap(
      (i) => nth(model.variables, i).definition ?? [],
    );
    this.terms = subtermsOf([...definitions, ...model.assertions]);
    this.isLinear = !this.terms.some(isOpaque);
    this.removable = elements.filter((variable) => this.cone.has(variable));
  }

  termOf(variable: number): Term {
    return this.model.terms.variable('current', variable, nth(this.model.variables, variable).sort);
  }

  coneWithout(removed: Removal): Cone {
    return new Cone(this.model, [this.property], removed);
  }

  removalOf(variables: Iterable<number>): Removal {
    const removed = new Uint8Array(this.model.variables.length);
    for (const variable of variables) removed[variable] = 1;
    return removed;
  }
}
