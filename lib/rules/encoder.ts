import { shareable, shared, type CnfData } from '../cnf/data.js';
import { MuskitError } from '../errors.js';
import { HARD } from '../native/types.js';
import {
  isAnd,
  isOr,
  negated,
  normalized,
  totalOf,
  type Gate,
  type Term,
  type Thresholds,
} from './gates.js';
import { sumClauses, type Definitions } from './sums.js';

/** Below this, no sum of weights and a bound can lose a digit. */
export const LARGEST_SUM = 2 ** 51;

/**
 * Writes gates as clauses. A gate inside another gets a variable that implies it, in each direction
 * in which it is used (Plaisted and Greenbaum 1986). Those definitions are hard, and any values of
 * the user's variables satisfy them. So dropping a rule takes nothing from another.
 */
export class RuleEncoder implements Definitions {
  readonly #gates = new Map<number, Gate>();
  readonly #numbers = new Map<string, number>();
  /** For each gate or negated gate: a variable that implies it, and its clauses once it has any. */
  readonly #implying = new Map<number, number>();
  readonly #clauses = new Map<number, number[][]>();
  readonly #undefined: number[] = [];
  readonly #literals: number[] = [];
  readonly #owners: number[] = [];
  readonly #weights: number[] = [];
  readonly #roots: number[] = [];
  readonly #hardRoots: number[] = [];
  #counts = false;

  /** The numbers up to `variables` are taken. */
  constructor(private variables = 0) {}

  newVariable(): number {
    if (this.variables < 2 ** 31 - 1) return ++this.variables;
    throw new MuskitError('ERR_MUSKIT_LIMIT', 'The rules need more than 2^31 - 1 variables');
  }

  define(clause: number[], owner = HARD): void {
    for (const literal of clause) this.#literals.push(literal);
    this.#literals.push(0);
    this.#owners.push(owner);
  }

  /** The gate that holds if the terms add up to `least` or more. Equal gates are one. */
  atLeast(terms: readonly Term[], least: number): number {
    if (totalOf(terms) + Math.abs(least) > LARGEST_SUM) {
      throw new MuskitError('ERR_MUSKIT_LIMIT', 'The numbers of a sum add up to more than 2^51');
    }
    const gate = normalized(terms, least);
    const [only] = gate.terms;
    if (only && gate.terms.length === 1) return only[0];
    const key = `${gate.least} ${gate.terms.toSorted(([a], [b]) => a - b).join()}`;
    const number = this.#numbers.get(key) ?? this.newVariable();
    this.#numbers.set(key, number);
    if (!this.#gates.has(number)) this.#gates.set(number, gate);
    this.#counts ||= !isOr(gate) && !isAnd(gate);
    return number;
  }

  atMost(terms: readonly Term[], most: number): number {
    return this.atLeast(
      terms.map(([input, weight]) => [input, -weight]),
      -most,
    );
  }

  exactly(terms: readonly Term[], sum: number): number {
    return this.all([this.atLeast(terms, sum), this.atMost(terms, sum)]);
  }

  all(inputs: readonly number[]): number {
    return this.atLeast(
      inputs.map((input) => [input, 1]),
      inputs.length,
    );
  }

  /** Adds a constraint, or without a weight a hard rule. */
  require(root: number, weight?: number): void {
    const owner = weight === undefined ? HARD : this.#weights.push(weight) - 1;
    (owner === HARD ? this.#hardRoots : this.#roots).push(root);
    for (const clause of this.#clausesOf(root)) this.define(clause, owner);
    for (let input; (input = this.#undefined.pop());) {
      const variable = this.#literalFor(input);
      for (const clause of this.#clausesOf(input)) this.define([-variable, ...clause]);
    }
  }

  /** `thresholds` is there if some rule counts, which clauses can be hopeless at. */
  snapshot(): { cnf: CnfData; thresholds?: Thresholds } {
    const cnf = shareable({
      size: this.#weights.length,
      literals: Int32Array.from(this.#literals),
      owners: Int32Array.from(this.#owners),
      weights: Float64Array.from(this.#weights),
    });
    if (!this.#counts) return { cnf };
    const flat = [...this.#gates].flatMap(([number, { terms, least }]) =>
      [number, least, terms.length].concat(terms.flat()),
    );
    const thresholds = {
      gates: shared(Float64Array.from(flat), Float64Array),
      roots: shared(Int32Array.from(this.#roots), Int32Array),
      hardRoots: shared(Int32Array.from(this.#hardRoots), Int32Array),
    };
    return { cnf, thresholds };
  }

  /** Clauses that imply an input, given the definitions. */
  #clausesOf(input: number): number[][] {
    const plain = this.#gates.get(Math.abs(input));
    if (!plain) return [[input]];
    const known = this.#clauses.get(input);
    if (known) return known;
    const { terms, least } = input > 0 ? plain : negated(plain);
    const gate = {
      terms: terms.map(([each, weight]): Term => [this.#literalFor(each), weight]),
      least,
    };
    const literals = gate.terms.map(([literal]) => literal);
    if (isOr(gate)) return [literals];
    if (isAnd(gate)) return literals.map((literal) => [literal]);
    const clauses = sumClauses(gate, this);
    this.#clauses.set(input, clauses);
    return clauses;
  }

  /** A gate's definition is written later, so that nesting takes no stack. */
  #literalFor(input: number): number {
    if (!this.#gates.has(Math.abs(input))) return input;
    let variable = this.#implying.get(input);
    if (variable === undefined) {
      this.#implying.set(input, (variable = this.newVariable()));
      this.#undefined.push(input);
    }
    return variable;
  }
}
