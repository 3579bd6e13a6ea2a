// LTL formulas as one graph of a few operators, in which equal subformulas are one node.
// A formula is a literal: twice its node, plus 1 if it is negated.

import { LtlOperator } from '../native/circuit-types.js';

export const FALSE = 0;
export const TRUE = 1;

export const not = (formula: number): number => formula ^ 1;

export class Graph {
  /** For each node, its operator and two operands. Node 0 is false. */
  readonly nodes = [0, 0, 0];
  readonly #known = new Map<string, number>();

  /** In the order of their first use. */
  readonly atoms = new Set<string>();

  atom(name: string): number {
    this.atoms.add(name);
    return this.#node(`"${name}`, LtlOperator.Atom, 0, 0);
  }

  /** An atom that no file or question can name. */
  hiddenAtom(): number {
    return this.#node(`?${this.size}`, LtlOperator.Atom, 0, 0);
  }

  get size(): number {
    return this.nodes.length / 3;
  }

  and(a: number, b: number): number {
    const [low, high] = a < b ? [a, b] : [b, a];
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    return this.#node(`${low}&${high}`, LtlOperator.And, low, high);
  }

  or(a: number, b: number): number {
    return not(this.and(not(a), not(b)));
  }

  xor(a: number, b: number): number {
    return this.or(this.and(a, not(b)), this.and(not(a), b));
  }

  next(a: number): number {
    if (a <= TRUE) return a;
    // On infinite words, X commutes with negation.
    return this.#node(`X${a & ~1}`, LtlOperator.Next, a & ~1, 0) ^ (a & 1);
  }

  until(a: number, b: number): number {
    if (b <= TRUE || a === FALSE || a === b) return b;
    return this.#node(`${a}U${b}`, LtlOperator.Until, a, b);
  }

  release(a: number, b: number): number {
    return not(this.until(not(a), not(b)));
  }

  /** False in the first step. */
  yesterday(a: number): number {
    return a === FALSE ? a : this.#node(`Y${a}`, LtlOperator.Yesterday, a, 0);
  }

  since(a: number, b: number): number {
    if (b <= TRUE || a === FALSE || a === b) return b;
    return this.#node(`${a}S${b}`, LtlOperator.Since, a, b);
  }

  #node(key: string, operator: LtlOperator, left: number, right: number): number {
    let literal = this.#known.get(key);
    if (literal === undefined) {
      literal = 2 * (this.nodes.push(operator, left, right) / 3 - 1);
      this.#known.set(key, literal);
    }
    return literal;
  }
}
