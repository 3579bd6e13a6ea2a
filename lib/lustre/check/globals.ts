// Resolves a program's types, constants and signatures. They may be defined in any order.
import { dependencyOrder, fold } from '../fold.js';
import type * as ast from '../syntax/ast.js';
import { operandsOf } from '../syntax/ast.js';
import type { Text } from '../syntax/text.js';
import { Typing } from './expressions.js';
import { Scope } from './scope.js';
import { arrayOf, BOOL, INT, isConstrained, REAL, recordOf, type Type } from './types.js';

export function partsOf(expression: ast.Expression): ast.Expression[] {
  const parts: ast.Expression[] = [];
  fold(expression, operandsOf, (part) => parts.push(part));
  return parts;
}

function resolve(scope: Scope, { at, base, sizes }: ast.TypeSyntax): Type {
  if (typeof base !== 'string' && base.low > base.high) {
    throw scope.text.error(at, `the subrange [${base.low}, ${base.high}] is empty`);
  }
  let type: Type | undefined =
    typeof base === 'string' ? scope.types.get(base) : { kind: 'int', range: base };
  if (!type) throw scope.unknown('type', { name: base as string, at });
  for (const size of sizes) {
    if (size < 1n) throw scope.text.error(at, 'an array needs at least one element');
    type = scope.bounded(arrayOf(type, Number(size)), at);
  }
  return type;
}

const resolveAll = (scope: Scope, list: ast.Declaration[]): ast.Declaration<Type>[] =>
  list.map(({ name, at, type }) => ({ name, at, type: resolve(scope, type) }));

function defineType(scope: Scope, definition: ast.TypeDefinition): Type {
  const { name } = definition;
  if (definition.kind === 'alias') return resolve(scope, definition.type);
  if (definition.kind === 'struct') {
    scope.distinct(definition.fields);
    return scope.bounded(recordOf(name, resolveAll(scope, definition.fields)), definition.at);
  }
  const type: Type = { kind: 'enum', name, values: definition.values.map((value) => value.name) };
  definition.values.forEach(({ name, at }, place) => {
    const value = { kind: 'literal', sort: 'int', text: `${place}`, at, operands: [] } as const;
    scope.constants.set(name, { type, value });
  });
  return type;
}

function defineTypes(scope: Scope, definitions: ast.TypeDefinition[]): void {
  const byName = scope.distinct(definitions);
  const usedBy = (definition: ast.TypeDefinition): ast.TypeDefinition[] => {
    if (definition.kind === 'enum') return [];
    const uses = definition.kind === 'alias' ? [definition] : definition.fields;
    return uses.flatMap(({ type: { base } }) =>
      typeof base === 'string' ? (byName.get(base) ?? []) : [],
    );
  };
  scope.types.set('bool', BOOL).set('int', INT).set('real', REAL);
  const refuse = scope.refuseCycle('a type is defined by itself');
  for (const definition of dependencyOrder(definitions, usedBy, refuse)) {
    scope.types.set(definition.name, defineType(scope, definition));
  }
}

function defineConstants(scope: Scope, constants: ast.Constant[]): void {
  const byName = scope.distinct(constants);
  const usedBy = ({ name, value }: ast.Constant): ast.Constant[] =>
    partsOf(value).flatMap((part) => {
      const isTemporal = 'operator' in part && (part.operator === '->' || part.operator === 'pre');
      const isCall = part.kind === 'call' && !scope.functions.has(part.name);
      if (isTemporal || isCall || part.kind === 'condact') {
        throw scope.text.error(part.at, `the value of "${name}" is not constant`);
      }
      return part.kind === 'name' ? (byName.get(part.name) ?? []) : [];
    });
  const typing = new Typing(scope);
  const refuse = scope.refuseCycle('a constant is defined by itself');
  for (const { name, type: declared, value } of dependencyOrder(constants, usedBy, refuse)) {
    const found = typing.typeOf(value);
    const type = declared ? resolve(scope, declared) : found;
    typing.expect(type, found, value.at);
    scope.constants.set(name, { type, value });
  }
}

export function resolveGlobals(program: ast.Program, text: Text): Scope {
  const scope = new Scope(text);
  const values = program.types.flatMap((type) => (type.kind === 'enum' ? type.values : []));
  scope.distinct([...values, ...program.constants]);
  scope.distinct([...program.functions, ...program.nodes]);
  defineTypes(scope, program.types);
  const signatureOf = ({ name, at, inputs, outputs }: ast.Signature): ast.Signature<Type> => ({
    name,
    at,
    inputs: resolveAll(scope, inputs),
    outputs: resolveAll(scope, outputs),
  });
  for (const signature of program.functions.map(signatureOf)) {
    scope.distinct([...signature.inputs, ...signature.outputs]);
    const output = signature.outputs.find(({ type }) => isConstrained(type));
    if (output) throw text.error(output.at, 'a function may not return a subrange or an enum');
    scope.functions.set(signature.name, signature);
  }
  defineConstants(scope, program.constants);
  for (const node of program.nodes) {
    const locals = resolveAll(scope, node.locals);
    scope.nodes.set(node.name, { ...node, ...signatureOf(node), locals });
  }
  return scope;
}
