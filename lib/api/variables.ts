import { argumentError, describe, MuskitError } from '../errors.js';
import { isLiteral } from './clauses.js';

/** A variable's number or name. A minus sign before either negates it: `-7`, `'-Motor'`. */
export type Literal<Variable extends string = string> = number | Variable | `-${Variable}`;

const AMBIGUOUS = 0;

/** Translates between a problem's literals and the numbers that its solver has for them. */
export class Variables {
  #tables?: { names: Map<number, string>; numbers: Map<string, number> };

  /**
   * `kind` tells which variables the user knows: any number, only the numbers that have a name, or
   * only the names. The others belong to an encoding.
   */
  constructor(
    private readonly kind: 'numbers' | 'named numbers' | 'names',
    private readonly entries: () => Iterable<[number, string]> = () => [],
  ) {}

  /** The numbers of all that the user knows, if there are others. */
  get visible(): Int32Array | undefined {
    return this.kind === 'numbers' ? undefined : Int32Array.from(this.#known.names.keys());
  }

  /** `place` names the literal in a message. */
  numberOf(literal: unknown, place: string): number {
    const { names, numbers } = this.#known;
    if (typeof literal !== 'string') {
      const mayBeNumber = this.kind !== 'names';
      if (!mayBeNumber || !isLiteral(literal)) {
        const expected = mayBeNumber ? "a literal's number or name" : "a variable's name";
        throw argumentError(place, expected, literal);
      }
      if (this.kind === 'numbers' || names.has(Math.abs(literal))) return literal;
      throw this.#unknown(literal, place);
    }
    const isNegated = !numbers.has(literal) && literal.startsWith('-');
    const number = numbers.get(isNegated ? literal.slice(1) : literal);
    if (number === undefined) throw this.#unknown(literal, place);
    if (number !== AMBIGUOUS) return isNegated ? -number : number;
    const message = `${place}: several variables are named ${describe(literal)}; give a number`;
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }

  /** By name if it has one of its own. */
  literalOf(number: number): Literal {
    const { names, numbers } = this.#known;
    const name = names.get(Math.abs(number));
    if (name === undefined || numbers.get(name) === AMBIGUOUS) return number;
    return number > 0 ? name : `-${name}`;
  }

  /** Those that the user knows. With `isModel`, named variables that are missing are false. */
  literalsOf(numbers: Int32Array, isModel = false): Literal[] {
    const { names } = this.#known;
    if (names.size === 0 && this.kind === 'numbers') return Array.from(numbers);
    const known = this.kind === 'numbers' ? numbers : numbers.filter((n) => names.has(Math.abs(n)));
    const all = Array.from(known);
    if (isModel) {
      const present = new Set(known.map(Math.abs));
      for (const variable of names.keys()) if (!present.has(variable)) all.push(-variable);
      if (all.length > known.length) all.sort((a, b) => Math.abs(a) - Math.abs(b));
    }
    return all.map((number) => this.literalOf(number));
  }

  get #known() {
    if (this.#tables) return this.#tables;
    const [names, numbers] = [new Map(this.entries()), new Map<string, number>()];
    for (const [number, name] of names) numbers.set(name, numbers.has(name) ? AMBIGUOUS : number);
    return (this.#tables = { names, numbers });
  }

  #unknown(literal: Literal, place: string): MuskitError {
    const names = [...this.#known.numbers.keys()];
    const wanted = String(literal)
      .replace(/^[-!~]/, '')
      .toLowerCase();
    const near = names.find((name) => name.toLowerCase() === wanted);
    const some = `${names.slice(0, 5).join(', ')}${names.length > 5 ? ', ...' : ''}`;
    const hint = near
      ? `write ${describe(near)}, or ${describe(`-${near}`)} for its negation`
      : `it has ${names.length > 0 ? some : 'no named ones'}`;
    const message = `${place}: the problem has no Boolean variable ${describe(literal)}; ${hint}`;
    return new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }
}
