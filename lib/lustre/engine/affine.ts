import { nth } from '../fold.js';
import { Rational } from '../rational.js';
import type { Sort, Term, Terms } from '../terms.js';

const [ZERO, ONE] = [Rational.of(0n), Rational.of(1n)];

/** The linear equalities that all of some points satisfy (Karr 1976). At first there is no point. */
export class AffineHull {
  /** Forms that are zero at every point: a constant, and a coefficient for each variable. */
  #forms: Rational[][];

  constructor(
    readonly variables: readonly Term[],
    private readonly sort: Sort,
  ) {
    const places = [0, ...variables.map((_, place) => place + 1)];
    this.#forms = places.map((row) => places.map((column) => (row === column ? ONE : ZERO)));
  }

  /** One step of Gaussian elimination. */
  add(point: readonly Rational[]): void {
    const coordinates = [ONE, ...point];
    const valueOf = (form: Rational[]): Rational =>
      form.reduce((sum, factor, place) => sum.plus(factor.times(nth(coordinates, place))), ZERO);
    const pivot = this.#forms.find((form) => valueOf(form).sign !== 0);
    if (!pivot) return;
    this.#forms = this.#forms
      .filter((form) => form !== pivot)
      .map((form) => {
        const ratio = valueOf(form).over(valueOf(pivot));
        return form.map((factor, place) => factor.minus(ratio.times(nth(pivot, place))));
      });
  }

  equalities(terms: Terms): Term[] {
    const number = (value: Rational): Term => terms.constant(value, this.sort);
    return this.#forms.map((form) => {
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
      return terms.apply('=', [sum, number(constant.negated())]);
    });
  }
}
