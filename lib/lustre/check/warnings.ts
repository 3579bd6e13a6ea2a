// What a well-formed program says that has no effect, or not the one that its author may expect.
import type { Expression, Node } from '../syntax/ast.js';
import type { Scope } from './scope.js';
import type { Type } from './types.js';

/**
 * Finds each `pre` that may be read at the first step, by JKind's rule. A `pre` is guarded on the
 * right of an arrow, and the guard reaches neither into its operand nor into a node's arguments,
 * because the node runs at the first step wherever its call stands.
 */
function unguardedPres({ nodes }: Scope): number[] {
  const places: number[] = [];
  const pending = [...nodes.values()]
    .flatMap(({ equations, assertions }) => equations.map(({ value }) => value).concat(assertions))
    .map((expression) => ({ expression, isGuarded: false }));
  const guards = (parent: Expression, place: number, isGuarded: boolean): boolean => {
    if (parent.kind === 'unary') return isGuarded && parent.operator !== 'pre';
    if (parent.kind === 'binary') return isGuarded || (parent.operator === '->' && place === 1);
    if (parent.kind === 'call') return isGuarded && !nodes.has(parent.name);
    if (parent.kind === 'condact') return isGuarded && (place === 0 || place > parent.arity);
    return isGuarded;
  };
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { expression, isGuarded } = next;
    if (expression.kind === 'unary' && expression.operator === 'pre' && !isGuarded) {
      places.push(expression.at);
      continue;
    }
    expression.operands.forEach((operand, place) => {
      pending.push({ expression: operand, isGuarded: guards(expression, place, isGuarded) });
    });
  }
  return places;
}

/** Generated models repeat one habit hundreds of times, which would bury the other warnings. */
const MAX_OF_A_KIND = 10;

/** `inlined` names the nodes that have an instance in the flat model. */
export function findWarnings(
  scope: Scope,
  main: Node<Type>,
  inlined: ReadonlySet<string>,
  falseAnnotations: number[],
): string[] {
  const { text } = scope;
  const warn = <Item extends { at: number }>(items: Item[], reasonOf: (item: Item) => string) =>
    items
      .toSorted((a, b) => a.at - b.at)
      .slice(0, MAX_OF_A_KIND)
      .map((item, place) => {
        const rest = place === MAX_OF_A_KIND - 1 ? items.length - MAX_OF_A_KIND : 0;
        return text.warning(item.at, reasonOf(item) + (rest ? ` (and ${rest} more like it)` : ''));
      });
  const warnAt = (places: number[], reason: string): string[] =>
    warn(
      places.map((at) => ({ at })),
      () => reason,
    );

  const nodes = [...scope.nodes.values()];
  const unused = nodes.filter(({ name }) => !inlined.has(name));
  const cause = (node: string) => `the main node "${main.name}" does not use "${node}"`;
  return [
    ...warn(
      nodes.flatMap((node) => (node === main ? [] : node.assertions)),
      () => 'an assertion outside the main node is ignored',
    ),
    ...warn(
      unused.flatMap(({ name: node, properties }) => properties.map((name) => ({ ...name, node }))),
      ({ name, node }) =>
        `property "${name}" is not checked: ${cause(node)}; --%MAIN marks the main node`,
    ),
    ...warn(
      unused.flatMap(({ name, elements }) => (elements?.[0] ? { at: elements[0].at, name } : [])),
      ({ name }) => `--%IVC is ignored: ${cause(name)}`,
    ),
    ...warnAt(
      nodes.flatMap(({ realizableAt }) => realizableAt ?? []),
      '--%REALIZABLE is ignored: muskit does not check realizability, ' +
        'but whether each property holds for all values of all inputs',
    ),
    ...warnAt(
      falseAnnotations,
      "this is a comment in JKind's dialect, and is ignored as an annotation",
    ),
    ...warnAt(
      unguardedPres(scope),
      'unguarded pre: no "->" gives this expression a value at the first step',
    ),
  ];
}
