import { dependencyOrder, nth } from '../fold.js';
import type { Declaration, Name, Node } from '../syntax/ast.js';
import { Typing } from './expressions.js';
import { partsOf } from './globals.js';
import type { Scope } from './scope.js';
import { BOOL, type Type } from './types.js';

export const variablesOf = (node: Node<Type>): Declaration<Type>[] =>
  node.inputs.concat(node.outputs, node.locals);

function checkNode(scope: Scope, node: Node<Type>): void {
  const { text } = scope;
  const variables = scope.distinct(variablesOf(node), 'declared');
  for (const { name, at } of variables.values()) {
    if (scope.constants.has(name)) throw text.error(at, `"${name}" is already a constant`);
  }
  const inputs = new Set(node.inputs);
  const variable = (name: Name): Declaration<Type> => {
    const found = variables.get(name.name);
    if (!found) throw scope.unknown('variable', name);
    return found;
  };
  const defined = (name: Name): Declaration<Type> => {
    if (!inputs.has(variable(name))) return variable(name);
    throw text.error(name.at, `"${name.name}" is an input, and an input has no equation`);
  };

  const typing = new Typing(scope, variables);
  for (const { at, targets, value } of node.equations) {
    const type = typing.typeOf(value);
    const parts = type.kind === 'tuple' ? type.parts : [type];
    if (parts.length !== targets.length) {
      const counts = `${targets.length} on the left, ${parts.length} on the right`;
      throw text.error(at, `the sides of this equation differ in length: ${counts}`);
    }
    targets.forEach((target, place) => {
      typing.expect(defined(target).type, nth(parts, place), target.at);
    });
  }
  const targets = scope.distinct(node.equations.flatMap((equation) => equation.targets));
  for (const { name, at } of node.outputs.concat(node.locals)) {
    if (!targets.has(name)) throw text.error(at, `"${name}" has no equation`);
  }
  for (const claim of node.assertions) typing.expect(BOOL, typing.typeOf(claim), claim.at);
  for (const property of scope.distinct(node.properties, 'a property').values()) {
    typing.expect(BOOL, variable(property).type, property.at);
  }
  scope.distinct(node.elements ?? [], 'listed').forEach(defined);
}

/** Checks every node, called or not, and returns the main one: the marked one, or the last. */
export function checkNodes(scope: Scope): Node<Type> {
  const nodes = [...scope.nodes.values()];
  for (const node of nodes) checkNode(scope, node);
  const calledBy = ({ equations, assertions }: Node<Type>): Node<Type>[] =>
    [...equations.map(({ value }) => value), ...assertions]
      .flatMap(partsOf)
      .filter((part) => part.kind === 'call' || part.kind === 'condact')
      .flatMap(({ name }) => scope.nodes.get(name) ?? []);
  dependencyOrder(nodes, calledBy, scope.refuseCycle('a node calls itself'));

  const [marked, another] = nodes.filter(({ mainAt }) => mainAt !== undefined);
  if (marked && another?.mainAt !== undefined) {
    throw scope.text.error(another.mainAt, `"${marked.name}" is already the main node`);
  }
  const main = marked ?? nodes.at(-1);
  if (!main) throw scope.text.error(0, 'the file has no node');
  return main;
}
