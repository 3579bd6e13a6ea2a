import { nth } from './fold.js';
import type { Rational } from './rational.js';

export type Scalar = boolean | Rational;

/** As in SMT-LIB. `and`, `or`, `+` and `*` take any number of arguments, and `-` one or two. */
export const OPERATORS = [
  ...['not', 'and', 'or', 'xor', '=>', 'ite', '=', '<', '<=', '>', '>='],
  ...['+', '-', '*', '/', 'div', 'mod', 'to_real', 'to_int'],
] as const;
export type Operator = (typeof OPERATORS)[number];

export const areEqual = (a: Scalar, b: Scalar): boolean =>
  typeof a === 'boolean' || typeof b === 'boolean' ? a === b : a.compare(b) === 0;

/** The remainder that goes with this quotient is never negative. */
function quotient(a: Rational, b: Rational): Rational {
  return b.sign > 0 ? a.over(b).floor() : a.over(b.negated()).floor().negated();
}

/** The operator's value, on arguments of the right sorts. A division by zero has none. */
export function compute(operator: Operator, values: readonly Scalar[]): Scalar | undefined {
  const numbers = values as readonly Rational[];
  const [a, b] = [nth(numbers, 0), numbers[1] ?? nth(numbers, 0)];
  switch (operator) {
    case 'not':
      return !values[0];
    case 'and':
      return !values.includes(false);
    case 'or':
      return values.includes(true);
    case 'xor':
      return values[0] !== values[1];
    case '=>':
      return !values[0] || values[1];
    case 'ite':
      return values[0] ? values[1] : values[2];
    case '=':
      return areEqual(a, b);
    case '<':
      return a.compare(b) < 0;
    case '<=':
      return a.compare(b) <= 0;
    case '>':
      return a.compare(b) > 0;
    case '>=':
      return a.compare(b) >= 0;
    case '+':
      return numbers.reduce((sum, next) => sum.plus(next));
    case '-':
      return values.length === 1 ? a.negated() : a.minus(b);
    case '*':
      return numbers.reduce((product, next) => product.times(next));
    case '/':
      return b.sign === 0 ? undefined : a.over(b);
    case 'div':
      return b.sign === 0 ? undefined : quotient(a, b);
    case 'mod':
      return b.sign === 0 ? undefined : a.minus(b.times(quotient(a, b)));
    case 'to_real':
      return a;
    case 'to_int':
      return a.floor();
  }
}
