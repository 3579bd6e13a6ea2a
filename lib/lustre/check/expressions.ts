import { fold, nth } from '../fold.js';
import { operandsOf, type BinaryOperator, type Expression } from '../syntax/ast.js';
import type { Scope } from './scope.js';
import { arrayOf, BOOL, holds, INT, join, REAL, show, tupleOf, type Type } from './types.js';

type Of<Kind> = Expression & { kind: Kind };

const plain = (type: Type): string => show(type, false);

function resultOf(operator: BinaryOperator, left: Type, right: Type): Type | undefined {
  const common = join(left, right);
  const number = common?.kind === 'int' ? INT : common === REAL ? REAL : undefined;
  switch (operator) {
    case '->':
      return common;
    case '=':
    case '<>':
      return common && BOOL;
    case '+':
    case '-':
    case '*':
      return number;
    case '/':
      return number === REAL ? REAL : undefined;
    case 'div':
    case 'mod':
      return number === INT ? INT : undefined;
    case '<':
    case '<=':
    case '>':
    case '>=':
      return number && BOOL;
    default:
      return common === BOOL ? BOOL : undefined;
  }
}

/** Finds the types of expressions. An integer literal has the subrange of its one value. */
export class Typing {
  constructor(
    private readonly scope: Scope,
    private readonly variables: ReadonlyMap<string, { type: Type }> = new Map(),
  ) {}

  typeOf(expression: Expression): Type {
    return fold(expression, operandsOf, (node, types: Type[]) =>
      this.scope.bounded(this.#combine(node, types), node.at),
    );
  }

  expect(expected: Type, found: Type, at: number): void {
    if (holds(expected, found)) return;
    const shown = show(found, join(expected, found) !== undefined);
    throw this.scope.text.error(at, `expected type ${show(expected)}, but found ${shown}`);
  }

  #combine(node: Expression, types: Type[]): Type {
    const expect = (place: number, expected: Type): void => {
      this.expect(expected, nth(types, place), nth(node.operands, place).at);
    };
    switch (node.kind) {
      case 'name': {
        const found = this.variables.get(node.name) ?? this.scope.constants.get(node.name);
        if (!found) throw this.scope.unknown('variable', node);
        return found.type;
      }
      case 'literal':
        if (node.sort !== 'int') return node.sort === 'bool' ? BOOL : REAL;
        return { kind: 'int', range: { low: BigInt(node.text), high: BigInt(node.text) } };
      case 'unary':
        if (node.operator === 'pre') return nth(types, 0);
        if (node.operator === 'negate') return this.#negated(node, nth(types, 0));
        expect(0, { not: BOOL, real: INT, floor: REAL }[node.operator]);
        return { not: BOOL, real: REAL, floor: INT }[node.operator];
      case 'binary': {
        const result = resultOf(node.operator, nth(types, 0), nth(types, 1));
        const reason = (): string => types.map(plain).join(' and ');
        return result ?? this.#fail(node, `"${node.operator}" does not apply to ${reason()}`);
      }
      case 'if':
        expect(0, BOOL);
        return this.#common(node, types.slice(1), 'the branches');
      case 'tuple':
        return tupleOf(types);
      case 'array':
        return arrayOf(this.#common(node, types, 'the elements'), types.length);
      case 'element':
      case 'with-element': {
        const array = nth(types, 0);
        if (array.kind !== 'array')
          this.#fail(node, `expected an array, but found ${plain(array)}`);
        expect(1, INT);
        if (node.kind === 'element') return array.element;
        expect(2, array.element);
        return array;
      }
      case 'field':
        return this.#field(node, nth(types, 0), node.name);
      case 'with-field':
        expect(1, this.#field(node, nth(types, 0), node.name));
        return nth(types, 0);
      case 'record':
        return this.#record(node, expect);
      case 'call':
      case 'condact':
        return this.#call(node, expect);
    }
  }

  #negated(node: Expression, type: Type): Type {
    if (type.kind === 'int' && type.range) {
      return { kind: 'int', range: { low: -type.range.high, high: -type.range.low } };
    }
    if (type.kind === 'int' || type.kind === 'real') return type;
    return this.#fail(node, `"-" does not apply to ${plain(type)}`);
  }

  #common(node: Expression, types: Type[], what: string): Type {
    return types.reduce(
      (a, b) => join(a, b) ?? this.#fail(node, `${what} have types ${plain(a)} and ${plain(b)}`),
    );
  }

  #field(node: Expression, record: Type, name: string): Type {
    const type = record.kind === 'record' ? record.parts[record.fields.indexOf(name)] : undefined;
    return type ?? this.#fail(node, `type ${plain(record)} has no field "${name}"`);
  }

  #record(node: Of<'record'>, expect: (place: number, type: Type) => void): Type {
    const record = this.scope.types.get(node.name);
    if (record?.kind !== 'record') throw this.scope.unknown('record type', node);
    const missing = new Set(record.fields);
    node.fields.forEach((field, place) => {
      expect(place, this.#field(nth(node.operands, place), record, field));
      if (!missing.delete(field)) this.#fail(node, `field "${field}" is given twice`);
    });
    for (const field of missing) this.#fail(node, `field "${field}" is not given`);
    return record;
  }

  #call(node: Of<'call' | 'condact'>, expect: (place: number, type: Type) => void): Type {
    const { nodes, functions } = this.scope;
    const isClocked = node.kind === 'condact';
    const callee = nodes.get(node.name) ?? (isClocked ? undefined : functions.get(node.name));
    if (!callee) throw this.scope.unknown('node', node);
    const [inputs, outputs] = [callee.inputs, callee.outputs].map((list) =>
      list.map(({ type }) => type),
    ) as [Type[], Type[]];
    const count = (what: string, wanted: number, given: number): void => {
      if (wanted === given) return;
      const noun = wanted === 1 ? what : `${what}s`;
      this.#fail(node, `"${node.name}" takes ${wanted} ${noun}, but is given ${given}`);
    };
    count('argument', inputs.length, isClocked ? node.arity : node.operands.length);
    if (isClocked) count('default', outputs.length, node.operands.length - node.arity - 1);
    (isClocked ? [BOOL, ...inputs, ...outputs] : inputs).forEach((type, place) => {
      expect(place, type);
    });
    return tupleOf(outputs);
  }

  #fail(node: Expression, reason: string): never {
    throw this.scope.text.error(node.at, reason);
  }
}
