/**
 * Replaces each call by a copy of its node's equations. An instance's variables are called
 * `node~i.variable`, and the order in which calls are met decides `i`: the main node's assertions
 * come first, then a queue of equations, to which each call adds its arguments and its body.
 */
import type { Scope } from '../check/scope.js';
import type { Type } from '../check/types.js';
import { entry, fold, nth } from '../fold.js';
import type { Variable } from '../model.js';
import type { Declaration, Expression, Node } from '../syntax/ast.js';
import type { Term } from '../terms.js';
import type { Builder } from './builder.js';
import { Condacts } from './condacts.js';
import { Flattener } from './flatten.js';
import { Spellings } from './spelling.js';
import { expand, scalarsOf, sortOf, tuple, type Value } from './values.js';

interface Instance {
  prefix: string;
  values: Map<string, Value>;
}

interface Assignment {
  targets: { value: Value; at: number }[];
  expression: Expression;
  /** Where the expression stands, which for an argument is the caller. */
  instance: Instance;
}

const indicesOf = (value: Value): number[] =>
  scalarsOf(value).map((term) => (term as Term & { op: 'current' }).index);

function boundsOf(type: Type): Pick<Variable, 'range' | 'labels'> {
  if (type.kind !== 'enum') return { range: type.kind === 'int' ? type.range : undefined };
  return { range: { low: 0n, high: BigInt(type.values.length - 1) }, labels: type.values };
}

export class Inliner {
  readonly #flattener: Flattener;
  readonly #spellings: Spellings;
  readonly #condacts: Condacts;
  readonly #constants = new Map<string, Value>();
  readonly #queue: Assignment[] = [];
  readonly #counts = new Map<string, number>();
  readonly #inlined = new Set<string>();
  /** Calls of one node with the same argument text share an instance. */
  readonly #results = new Map<string, Value>();

  constructor(
    private readonly scope: Scope,
    private readonly builder: Builder,
  ) {
    this.#flattener = new Flattener(scope, builder);
    this.#spellings = new Spellings(scope);
    this.#condacts = new Condacts(scope, builder, this.#spellings);
  }

  /** Fills the builder's model, whose terms still hold `pre` and `->`. Names the nodes it used. */
  inline(mainName: string): ReadonlySet<string> {
    const { model } = this.builder;
    for (const [name, { value }] of this.scope.constants) {
      this.#constants.set(name, this.#evaluate(value, { prefix: '', values: new Map() }));
    }
    const main = this.#condacts.node(mainName);
    const instance = this.#instantiate(main, '');
    model.assertions = main.assertions.map((claim) => this.#evaluate(claim, instance) as Term);
    model.assertionPlaces = main.assertions.map(({ at }) => at);
    this.#enqueueBody(main, instance);
    for (const { targets, expression, instance } of this.#queue) {
      const scalars = scalarsOf(this.#evaluate(expression, instance));
      let next = 0;
      for (const { value, at } of targets) {
        for (const index of indicesOf(value)) {
          Object.assign(nth(model.variables, index), { definition: nth(scalars, next++), at });
          model.assigned.push(index);
        }
      }
    }
    return this.#inlined;
  }

  #evaluate(expression: Expression, instance: Instance): Value {
    const isInlined = (node: Expression): node is Expression & { kind: 'call' } =>
      node.kind === 'call' && !this.scope.functions.has(node.name);
    return fold(
      expression,
      (node) => (isInlined(node) ? [] : node.operands),
      (node, values: Value[]) => {
        this.builder.spend(1, node.at);
        if (node.kind === 'name') {
          return instance.values.get(node.name) ?? entry(this.#constants, node.name);
        }
        return isInlined(node) ? this.#call(node, instance) : this.#flattener.combine(node, values);
      },
    );
  }

  #call({ name, operands }: Expression & { kind: 'call' }, caller: Instance): Value {
    const spelled = operands.map((operand) => this.#spellings.of(operand, caller.prefix));
    const key = `${name}(${spelled.join()})`;
    const shared = this.#results.get(key);
    if (shared) return shared;

    const path = caller.prefix + name;
    const count = this.#counts.get(path) ?? 0;
    this.#counts.set(path, count + 1);
    const node = this.#condacts.node(name);
    const instance = this.#instantiate(node, `${path}~${count}.`);
    operands.forEach((expression, place) => {
      const value = entry(instance.values, nth(node.inputs, place).name);
      this.#queue.push({ targets: [{ value, at: expression.at }], expression, instance: caller });
    });
    this.#enqueueBody(node, instance);
    const result = tuple(node.outputs.map((output) => entry(instance.values, output.name)));
    this.#results.set(key, result);
    return result;
  }

  #instantiate(node: Node<Type>, prefix: string): Instance {
    const values = new Map<string, Value>();
    const declare = (declarations: Declaration<Type>[], mainRole: Variable['role']): void => {
      const role = prefix ? 'inner' : mainRole;
      for (const { name, at, type } of declarations) {
        const scalar = (name: string, type: Type): Term =>
          this.builder.declare({ name, sort: sortOf(type), ...boundsOf(type), role, at });
        values.set(name, expand(prefix + name, type, scalar));
      }
    };
    this.#inlined.add(node.name);
    this.builder.spend(prefix.length, node.at);
    declare(node.inputs, 'input');
    declare(node.outputs, 'output');
    declare(node.locals, 'local');

    const { model } = this.builder;
    const indices = ({ name }: { name: string }): number[] => indicesOf(entry(values, name));
    for (const index of node.properties.flatMap(indices)) model.properties.push(index);
    if (node.elements) {
      model.listed ??= [];
      for (const index of node.elements.flatMap(indices)) model.listed.push(index);
    }
    return { prefix, values };
  }

  #enqueueBody({ equations }: Node<Type>, instance: Instance): void {
    for (const { targets: names, value: expression } of equations) {
      const targets = names.map(({ name, at }) => ({ value: entry(instance.values, name), at }));
      this.#queue.push({ targets, expression, instance });
    }
  }
}
