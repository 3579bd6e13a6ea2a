/**
 * `condact(clock, n(x), default)` is a call of a copy of `n` that stands still while the clock is
 * false. The copies and their variables have the names that JKind gives them, because they are
 * elements of its cores.
 */
import { variablesOf } from '../check/nodes.js';
import type { Scope } from '../check/scope.js';
import { BOOL, tupleOf, unconstrained, type Type } from '../check/types.js';
import { entry, fold, nth } from '../fold.js';
import { operandsOf, type Expression, type Form, type Node } from '../syntax/ast.js';
import type { Builder } from './builder.js';
import type { Spellings } from './spelling.js';

const [CLOCK, INIT] = ['~clock', '~init'];

const make = (form: Form, at: number, ...operands: Expression[]): Expression => ({
  ...form,
  at,
  operands,
});
const named = (name: string, at: number): Expression => make({ kind: 'name', name }, at);
const truth = (text: string, at: number): Expression =>
  make({ kind: 'literal', sort: 'bool', text }, at);
const pre = (operand: Expression): Expression =>
  make({ kind: 'unary', operator: 'pre' }, operand.at, operand);
const binary = (operator: '->' | '=>' | 'and', left: Expression, right: Expression): Expression =>
  make({ kind: 'binary', operator }, left.at, left, right);
const ite = (condition: Expression, consequent: Expression, otherwise: Expression): Expression =>
  make({ kind: 'if' }, condition.at, condition, consequent, otherwise);
const isPre = (node: Expression): boolean => node.kind === 'unary' && node.operator === 'pre';

/** Gives the nodes of a program without their condacts, and the clocked copies that those need. */
export class Condacts {
  readonly #nodes = new Map<string, Node<Type>>();
  readonly #copies = new Map<string, { original: string; holdsOutputs: boolean }>();

  constructor(
    private readonly scope: Scope,
    private readonly builder: Builder,
    private readonly spellings: Spellings,
  ) {}

  node(name: string): Node<Type> {
    let node = this.#nodes.get(name);
    if (node) return node;
    const copy = this.#copies.get(name);
    node = entry(this.scope.nodes, copy?.original ?? name);
    if (copy) node = this.#clocked(node, copy.holdsOutputs);
    const rewrite = (value: Expression): Expression => this.#withCalls(value, copy !== undefined);
    node = {
      ...node,
      equations: node.equations.map((equation) => ({
        ...equation,
        value: rewrite(equation.value),
      })),
      assertions: node.assertions.map(rewrite),
    };
    this.#nodes.set(name, node);
    return node;
  }

  /** Turns condacts into calls. Inside a clocked copy, every call is given the clock. */
  #withCalls(expression: Expression, isClocked: boolean): Expression {
    return fold(expression, operandsOf, (node, operands: Expression[]): Expression => {
      const { at } = node;
      const callCopy = (original: string, holdsOutputs: boolean): Expression => {
        const name = original + (holdsOutputs ? '~condact' : '~clocked');
        if (this.scope.nodes.has(name) || this.scope.functions.has(name)) {
          throw this.scope.text.error(at, `"${name}" is also the name of a generated node`);
        }
        this.#copies.set(name, { original, holdsOutputs });
        return { kind: 'call', name, at, operands };
      };
      if (node.kind === 'condact') {
        if (isClocked) operands[0] = binary('and', nth(operands, 0), named(CLOCK, at));
        if (!this.#isTrue(nth(operands, 0))) return callCopy(node.name, true);
        return { kind: 'call', name: node.name, at, operands: operands.slice(1, node.arity + 1) };
      }
      if (isClocked && this.#isNodeCall(node)) {
        operands.unshift(named(CLOCK, at));
        return callCopy(node.name, false);
      }
      return operands.every((part, i) => part === node.operands[i]) ? node : { ...node, operands };
    });
  }

  #clocked(original: Node<Type>, holdsOutputs: boolean): Node<Type> {
    const node: Node<Type> = {
      ...original,
      inputs: [{ name: CLOCK, at: original.at, type: BOOL }, ...original.inputs],
      locals: [...original.locals],
      equations: [],
      assertions: [],
    };
    const define = (name: string, at: number, value: Expression): void => {
      node.equations.push({ at, targets: [{ name, at }], value });
    };
    const [clock, init] = [named(CLOCK, node.at), named(INIT, node.at)];
    node.locals.push({ name: INIT, at: node.at, type: BOOL });
    this.#holdState(original, node);
    const unstarted = ite(pre(clock), truth('false', node.at), pre(init));
    define(INIT, node.at, binary('->', truth('true', node.at), unstarted));
    if (holdsOutputs) {
      node.locals = node.locals.concat(original.outputs);
      node.outputs = original.outputs.map(({ name, at, type }) => {
        const [fallback, held] = [`${name}~default`, `${name}~clocked`];
        node.inputs.push({ name: fallback, at, type });
        const idle = binary('->', named(fallback, at), pre(named(held, at)));
        define(held, at, ite(clock, named(name, at), idle));
        return { name: held, at, type };
      });
    }
    node.properties = original.properties.map(({ name, at }) => {
      const guarded = { name: `${name}~clocked_property`, at, type: BOOL };
      node.locals.push(guarded);
      define(guarded.name, at, binary('=>', clock, named(name, at)));
      return guarded;
    });
    return node;
  }

  /** Gives `node` the original's equations, with each `pre` reading a variable that is held. */
  #holdState(original: Node<Type>, node: Node<Type>): void {
    const types = new Map(variablesOf(node).map(({ name, type }) => [name, type]));
    const typeOf = (stream: Expression): Type => {
      while (!('name' in stream)) stream = nth(stream.operands, 0);
      if (stream.kind === 'name') return entry(types, stream.name);
      return tupleOf(entry(this.scope.nodes, stream.name).outputs.map(({ type }) => type));
    };
    const states = new Map<number, string>();
    const unwritten = new Set<Expression>();
    const updates: Node['equations'] = [];
    const stateOf = (delay: Expression): string => entry(states, this.spellings.of(delay));
    const childrenOf = (part: Expression): readonly Expression[] => {
      if (!isPre(part)) return part.operands;
      if (states.has(this.spellings.of(part))) return [];
      states.set(this.spellings.of(part), `~state${states.size}`);
      node.locals.push({ name: stateOf(part), at: part.at, type: unconstrained(typeOf(part)) });
      unwritten.add(part);
      return part.operands;
    };
    const combine = (part: Expression, operands: Expression[]): Expression => {
      if (!isPre(part)) return { ...part, operands };
      const [name, at] = [stateOf(part), part.at];
      if (unwritten.delete(part)) {
        const value = ite(named(CLOCK, at), nth(operands, 0), pre(named(name, at)));
        updates.push({ at, targets: [{ name, at }], value });
      }
      return pre(named(name, at));
    };
    node.equations = original.equations
      .map((equation) => ({
        ...equation,
        value: fold(this.#distributed(equation.value), childrenOf, combine),
      }))
      .concat(updates);
  }

  /** Makes each arrow ask whether the clock has yet ticked, and moves `pre` down to the streams. */
  #distributed(expression: Expression): Expression {
    const isStream = (node: Expression): boolean =>
      node.kind === 'name'
        ? !this.scope.constants.has(node.name)
        : isPre(node) || node.kind === 'condact' || this.#isNodeCall(node);
    const delayed = (root: Expression): Expression =>
      fold(
        root,
        (node) => (isStream(node) ? [] : node.operands),
        (node, operands: Expression[]) => {
          this.builder.spend(1, node.at);
          return isStream(node) ? pre(node) : { ...node, operands };
        },
      );
    return fold(expression, operandsOf, (node, operands: Expression[]): Expression => {
      if (isPre(node)) return delayed(nth(operands, 0));
      if (node.kind !== 'binary' || node.operator !== '->') return { ...node, operands };
      return ite(named(INIT, node.at), nth(operands, 0), nth(operands, 1));
    });
  }

  #isNodeCall(node: Expression): node is Expression & { kind: 'call' } {
    return node.kind === 'call' && !this.scope.functions.has(node.name);
  }

  #isTrue(clock: Expression): boolean {
    return this.spellings.of(clock) === this.spellings.of(truth('true', clock.at));
  }
}
