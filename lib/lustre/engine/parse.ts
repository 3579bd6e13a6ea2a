// A solver's values and formulas, read back.
import { printSexp, type Sexp } from '../../smt/sexp.js';
import { fold, nth } from '../fold.js';
import { compute, OPERATORS, type Operator, type Scalar } from '../operators.js';
import { Rational } from '../rational.js';
import type { Term, Terms } from '../terms.js';

const NUMERAL = /^\d+(\.\d+)?$/;

/** Nothing for an irrational number. */
export function parseScalar(value: Sexp): Scalar | undefined {
  if (value === 'true' || value === 'false') return value === 'true';
  if (typeof value === 'string') return NUMERAL.test(value) ? Rational.parse(value) : undefined;
  const [head, ...rest] = value;
  const args = rest.map(parseScalar);
  const isNumber = (head === '-' || head === '/') && args.every((arg) => arg !== undefined);
  return isNumber ? compute(head, args) : undefined;
}

class Unreadable extends Error {}

/**
 * A formula over the named terms, or nothing if it has a quantifier or an unknown symbol. A `let`
 * holds to the end of the formula, which is right unless a name is used after it was bound anew.
 */
export function parseFormula(
  formula: Sexp,
  names: Map<string, Term>,
  terms: Terms,
): Term | undefined {
  const bindings = new Set<Sexp>();
  const childrenOf = (node: Sexp): Sexp[] => {
    if (typeof node === 'string') return [];
    if (node[0] === '!' || bindings.has(node)) return node.slice(1, 2);
    if (node[0] !== 'let') return node.slice(1);
    const bound = Array.from(nth(node, 1));
    for (const binding of bound) bindings.add(binding);
    return [...bound, nth(node, 2)];
  };
  const atom = (text: string): Term => {
    const value = parseScalar(text);
    if (typeof value === 'boolean') return terms.truth(value);
    const term = value
      ? terms.constant(value, text.includes('.') ? 'Real' : 'Int')
      : names.get(text);
    if (!term) throw new Unreadable();
    return term;
  };
  const combine = (node: Sexp, args: Term[]): Term => {
    if (typeof node === 'string') return atom(node);
    const head = printSexp(nth(node, 0));
    if (bindings.has(node)) names.set(head, nth(args, 0));
    if (bindings.has(node) || head === 'let' || head === '!') return nth(args, args.length - 1);
    if (!OPERATORS.includes(head as Operator)) throw new Unreadable();
    if (args.length <= 2 || /^(and|or|ite|[+*])$/.test(head))
      return terms.apply(head as Operator, args);
    if (head !== '-') throw new Unreadable();
    return args.reduce((left, right) => terms.apply('-', [left, right]));
  };
  try {
    return fold(formula, childrenOf, combine);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
