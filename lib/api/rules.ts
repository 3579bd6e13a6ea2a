import { argumentError, describe, MuskitError } from '../errors.js';
import { RuleEncoder } from '../rules/encoder.js';
import type { Term } from '../rules/gates.js';
import { weightCheck } from './clauses.js';
import { checkCondition, textOf, type Compound, type Condition } from './conditions.js';
import { checkOptions } from './options.js';
import { asProblem, type Prepared } from './prepared.js';
import { Variables } from './variables.js';

const refusal = (message: string) => new MuskitError('ERR_MUSKIT_ARGUMENT', message);

/**
 * A problem of named rules over named Boolean variables. Each named rule is one constraint, in the
 * order of `add`. A call sees the rules that were there when it was made.
 */
export class Rules<const Variable extends string = string, Name extends string = string> {
  /** Ties the type to the variables and the names. */
  declare protected readonly types?: [Variable, Name];
  readonly #encoder = new RuleEncoder();
  readonly #numbers = new Map<string, number>();
  readonly #gates = new WeakMap<Compound, number>();
  /** For each rule's name, its text. */
  readonly #texts = new Map<string, string>();
  readonly #isClosed: boolean = false;
  #prepared?: Prepared;

  /** With `variables`, a rule may use no others. Without them, each is declared by its first use. */
  constructor(variables?: readonly Variable[]) {
    asProblem(this, () => (this.#prepared ??= this.#prepare()));
    if (variables === undefined) return;
    if (!Array.isArray(variables)) throw argumentError('variables', 'an array of names', variables);
    for (const name of variables as unknown[]) {
      if (typeof name === 'string' && /^[^-]/.test(name)) this.#numberOf(name);
      else throw argumentError('each variable', 'a name that does not start with "-"', name);
    }
    this.#isClosed = true;
  }

  /** The number of named rules. */
  get size(): number {
    return this.#texts.size;
  }

  /** Adds a rule that a result can name. `weight` is what it costs to drop; 1 by default. */
  add(name: Name, condition: Condition<Variable>, options: { weight?: number } = {}): this {
    checkOptions(options, { weight: weightCheck });
    if (typeof name !== 'string' || name === '') throw argumentError("a rule's name", 'text', name);
    if (this.#texts.has(name)) throw refusal(`There is a rule named ${describe(name)} already`);
    this.#encoder.require(this.#inputOf(condition), options.weight ?? 1);
    this.#texts.set(name, textOf(condition));
    return this;
  }

  /** Adds a rule that always holds, and appears in no result. */
  addHard(condition: Condition<Variable>): this {
    this.#encoder.require(this.#inputOf(condition));
    return this;
  }

  /** Builds the inner conditions first, and without recursion: a chain may be very long. */
  #inputOf(given: unknown): number {
    const root = checkCondition(given, 'the rule');
    this.#prepared = undefined;
    const known = (each: Condition) =>
      typeof each === 'string' ? this.#numberOf(each) : this.#gates.get(each);
    const open = [root];
    for (let condition; (condition = open.pop());) {
      if (typeof condition === 'string' || this.#gates.has(condition)) continue;
      const missing = condition.terms.filter(([each]) => known(each) === undefined);
      if (missing.length > 0) open.push(condition);
      for (const [each] of missing.reverse()) open.push(each);
      if (missing.length > 0) continue;
      const terms = condition.terms.map(([each, weight]): Term => [known(each) ?? 0, weight]);
      this.#gates.set(condition, this.#gateOf(terms, condition));
    }
    return known(root) ?? 0;
  }

  #gateOf(terms: Term[], { least, most }: Compound): number {
    if (least === most) return this.#encoder.exactly(terms, least);
    return most === Infinity
      ? this.#encoder.atLeast(terms, least)
      : this.#encoder.atMost(terms, most);
  }

  #numberOf(literal: string): number {
    const name = literal.replace(/^-/, '');
    let number = this.#numbers.get(name);
    if (number === undefined) {
      if (this.#isClosed) throw refusal(`${describe(name)} is not among the declared variables`);
      this.#numbers.set(name, (number = this.#encoder.newVariable()));
    }
    return name === literal ? number : -number;
  }

  #prepare(): Prepared {
    const [names, texts] = [[...this.#texts.keys()], [...this.#texts.values()]];
    const variables = Array.from(this.#numbers, ([name, number]): [number, string] => [
      number,
      name,
    ]);
    return {
      subject: this.#encoder.snapshot(),
      size: names.length,
      names: { get: (index) => names[index] },
      variables: new Variables('names', () => variables),
      describe: (index) => ({ text: texts[index] ?? '' }),
    };
  }
}
