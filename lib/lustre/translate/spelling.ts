import type { Scope } from '../check/scope.js';
import { fold, nth } from '../fold.js';
import type { Expression } from '../syntax/ast.js';

/** Numbers expressions so that two get one number if they read the same, constants inlined. */
export class Spellings {
  readonly #numbers = new Map<string, number>();
  readonly #known = new Map<string, Map<Expression, number>>();

  constructor(private readonly scope: Scope) {}

  /** `prefix` is that of the instance in which the expression stands. */
  of(expression: Expression, prefix = ''): number {
    const known = this.#known.get(prefix) ?? new Map<Expression, number>();
    this.#known.set(prefix, known);
    const constantIn = (node: Expression): Expression | undefined =>
      node.kind === 'name' ? this.scope.constants.get(node.name)?.value : undefined;
    const childrenOf = (node: Expression): readonly Expression[] => {
      const value = constantIn(node);
      return value ? [value] : node.operands;
    };
    const combine = (node: Expression, parts: number[]): number => {
      if (constantIn(node)) return nth(parts, 0);
      const key = `${node.kind} ${this.#spell(node, parts, prefix)}`;
      if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size);
      return this.#numbers.get(key) ?? 0;
    };
    return fold(expression, childrenOf, combine, known);
  }

  #spell(node: Expression, parts: number[], prefix: string): string {
    if (node.kind === 'literal') return node.text;
    if (node.kind === 'record') {
      const fields = node.fields.map((field, place) => `${field}=${nth(parts, place)}`);
      return `${node.name} ${fields.sort().join()}`;
    }
    if (!('name' in node)) return `${'operator' in node ? node.operator : ''} ${parts.join()}`;
    const isLocal =
      node.kind === 'name' || (node.kind === 'call' && !this.scope.functions.has(node.name));
    return `${isLocal ? prefix : ''}${node.name} ${parts.join()}`;
  }
}
