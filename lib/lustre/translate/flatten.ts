import type { Scope } from '../check/scope.js';
import { fieldOrder, type Type } from '../check/types.js';
import { nth } from '../fold.js';
import type { Operator } from '../operators.js';
import { Rational } from '../rational.js';
import type { BinaryOperator, Expression, Signature } from '../syntax/ast.js';
import type { Term, Terms } from '../terms.js';
import type { Builder } from './builder.js';
import { expand, scalarsOf, sortOf, tuple, zip, type Compound, type Value } from './values.js';

const UNARY = { pre: 'pre', not: 'not', negate: '-', real: 'to_real', floor: 'to_int' } as const;
/** Repeated squaring of a constant would otherwise fill the memory. */
const MAX_MAGNITUDE = 10n ** 2000n;

/** Carries out operations on records, arrays and tuples, so that only scalar terms remain. */
export class Flattener {
  readonly #terms: Terms;
  /** A function becomes one function for each scalar that it returns. */
  readonly #functions = new Map<string, number>();
  #at = 0;

  constructor(
    private readonly scope: Scope,
    private readonly builder: Builder,
  ) {
    this.#terms = builder.model.terms;
  }

  /** The value of anything but a name or a node's call, from the values of its operands. */
  combine(node: Expression, values: Value[]): Value {
    this.#at = node.at;
    const whole = values[0] as Compound;
    switch (node.kind) {
      case 'literal':
        if (node.sort === 'bool') return this.#terms.truth(node.text === 'true');
        return this.#terms.constant(Rational.parse(node.text), sortOf({ kind: node.sort }));
      case 'unary':
        return zip(values, (args) => this.#apply(UNARY[node.operator], args));
      case 'binary':
        return this.#binary(node.operator, values);
      case 'if':
        return this.#choose(values[0] as Term, nth(values, 1), nth(values, 2));
      case 'record': {
        const named = node.fields.map((field, place) => ({ field, value: nth(values, place) }));
        named.sort((a, b) => fieldOrder(a.field, b.field));
        return { fields: named.map(({ field }) => field), parts: named.map(({ value }) => value) };
      }
      case 'field':
        return nth(whole.parts, whole.fields?.indexOf(node.name) ?? -1);
      case 'with-field':
        return this.#replace(whole, whole.fields?.indexOf(node.name) ?? -1, nth(values, 1));
      case 'element':
        return this.#element(whole, values[1] as Term);
      case 'with-element':
        return this.#withElement(whole, values[1] as Term, nth(values, 2));
      default: {
        const callee = node.kind === 'call' && this.scope.functions.get(node.name);
        return callee ? this.#call(callee, values.flatMap(scalarsOf)) : { parts: values };
      }
    }
  }

  #binary(operator: BinaryOperator, values: Value[]): Value {
    if (operator === '=' || operator === '<>') {
      const equalities = scalarsOf(zip(values, (pair) => this.#apply('=', pair)));
      const same = this.#apply('and', equalities);
      return operator === '=' ? same : this.#apply('not', [same]);
    }
    if (operator === '/' || operator === 'div' || operator === 'mod') {
      const divisor = this.#numberIn(values[1] as Term);
      if (divisor?.sign === 0) this.#fail('division by zero');
      if (divisor?.sign === -1 && operator !== '/')
        this.#fail(`"${operator}" by a negative number`);
    }
    return zip(values, (args) => this.#apply(operator, args));
  }

  /** An index that is out of range, and not constant, gives the last element. */
  #element({ parts }: Compound, index: Term): Value {
    const place = this.#placeIn(parts, index);
    if (place !== undefined) return nth(parts, place);
    return parts.reduceRight((rest, part, i) => this.#choose(this.#is(index, i), part, rest));
  }

  #withElement(array: Compound, index: Term, value: Value): Value {
    const place = this.#placeIn(array.parts, index);
    if (place !== undefined) return this.#replace(array, place, value);
    return { parts: array.parts.map((part, i) => this.#choose(this.#is(index, i), value, part)) };
  }

  #placeIn({ length }: Value[], index: Term): number | undefined {
    const place = this.#numberIn(index)?.numerator;
    if (place === undefined) return undefined;
    if (place < 0 || place >= length) this.#fail(`index ${place} is not in 0 to ${length - 1}`);
    return Number(place);
  }

  #replace(whole: Compound, place: number, value: Value): Value {
    this.builder.spend(whole.parts.length, this.#at);
    return { ...whole, parts: whole.parts.with(place, value) };
  }

  #call({ name, outputs }: Signature<Type>, args: Term[]): Value {
    const { functions } = this.builder.model;
    const scalar = (key: string, type: Type): Term => {
      this.builder.spend(args.length + 1, this.#at);
      const output = sortOf(type);
      const index =
        this.#functions.get(key) ??
        functions.push({ inputs: args.map(({ sort }) => sort), output }) - 1;
      this.#functions.set(key, index);
      return this.#terms.call(index, output, args);
    };
    return tuple(outputs.map((output) => expand(`${name}.${output.name}`, output.type, scalar)));
  }

  #is(index: Term, place: number): Term {
    return this.#apply('=', [index, this.#terms.constant(Rational.of(BigInt(place)), 'Int')]);
  }

  #choose(condition: Term, consequent: Value, alternative: Value): Value {
    return zip([consequent, alternative], (pair) => this.#apply('ite', [condition, ...pair]));
  }

  #apply(op: Operator | 'pre' | '->', args: Term[]): Term {
    this.builder.spend(1, this.#at);
    const term = this.#terms.apply(op, args);
    const { numerator = 0n, denominator = 1n } = this.#numberIn(term) ?? {};
    if (numerator > MAX_MAGNITUDE || -numerator > MAX_MAGNITUDE || denominator > MAX_MAGNITUDE) {
      this.#fail('this constant has more than 2000 digits');
    }
    return term;
  }

  #numberIn(term: Term): Rational | undefined {
    return term.op === 'constant' && typeof term.value !== 'boolean' ? term.value : undefined;
  }

  #fail(reason: string): never {
    throw this.scope.text.error(this.#at, reason);
  }
}
