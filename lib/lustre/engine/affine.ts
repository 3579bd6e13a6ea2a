import { nth } from '../fold.js';
import { Rational } from '../rational.js';
import type { Sort, Term, Terms } from '../terms.js';

const [ZERO, ONE] = [Rational.of(0n), Rational.of(1n)];

/** A constant, and a coefficient for each variable. */
type Form = Rational[];

/** The linear equalities that all of some points satisfy (Karr 1976). At first there is no point. */
export class AffineHull {
  /** Each is zero at every point. */
  #forms: Form[];

  constructor(
    readonly variables: readonly Term[],
    private readonly sort: Sort,
  ) {
    const places = [0, ...variables.map((_, place) => place + 1)];
    this.#forms = places.map((row) => places.map((column) => (row === column ? ONE : ZERO)));
  }

  /** One step of Gaussian elimination. It gives the lost forms, signed to be negative at the point. */
  add(point: readonly Rational[]): Form[] {
    const coordinates = [ONE, ...point];
    const valueOf = (form: Form): Rational =>
      form.reduce((sum, factor, place) => sum.plus(factor.times(nth(coordinates, place))), ZERO);
    const lost = this.#forms.filter((form) => valueOf(form).sign !== 0);
    const [pivot] = lost;
    if (!pivot) return [];
    this.#forms = this.#forms
      .filter((form) => form !== pivot)
      .map((form) => {
        const ratio = valueOf(form).over(valueOf(pivot));
        return form.map((factor, place) => factor.minus(ratio.times(nth(pivot, place))));
      });
    return lost.map((form) =>
      valueOf(form).sign < 0 ? form : form.map((factor) => factor.negated()),
    );
  }

  equalities(terms: Terms): Term[] {
    return this.#forms.map((form) => this.compare(form, '=', terms));
  }

  /** The form against zero, with whole coefficients. */
  compare(form: Form, relation: '=' | '<=', terms: Terms): Term {
    const number = (value: Rational): Term => terms.constant(value, this.sort);
    const scale = form.reduce(
      (by, factor) => by.times(Rational.of(factor.times(by).denominator)),
      ONE,
    );
    const [constant = ZERO, ...factors] = form.map((factor) => factor.times(scale));
    const products = factors.flatMap((factor, place) => {
      const variable = nth(this.variables, place);
      if (factor.sign === 0) return [];
      return factor.compare(ONE) === 0 ? variable : terms.apply('*', [number(factor), variable]);
    });
    const sum = products.length > 1 ? terms.apply('+', products) : (products[0] ?? number(ZERO));
    return terms.apply(relation, [sum, number(constant.negated())]);
  }
}
