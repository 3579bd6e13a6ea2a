import type { Expression, Name, Node, Signature } from '../syntax/ast.js';
import { foreignWord } from '../syntax/dialects.js';
import type { Text } from '../syntax/text.js';
import { extentOf, type Type } from './types.js';

/** Every scalar becomes a solver variable at every step, and far fewer already defeat a solver. */
export const MAX_SCALARS = 200_000;
/** Functions on types and values recurse this deep. */
const MAX_TYPE_DEPTH = 64;

/** A program's global names, with their types resolved. */
export class Scope {
  readonly types = new Map<string, Type>();
  /** An enumeration's value is a constant whose expression is its position. */
  readonly constants = new Map<string, { type: Type; value: Expression }>();
  readonly functions = new Map<string, Signature<Type>>();
  readonly nodes = new Map<string, Node<Type>>();

  constructor(readonly text: Text) {}

  unknown(what: string, { name, at }: Name): Error {
    const hint = foreignWord(name);
    return this.text.error(at, `unknown ${what} "${name}"${hint ? `: ${hint}` : ''}`);
  }

  /** Indexes definitions by name, and refuses a name that comes twice. */
  distinct<Item extends Name>(items: Item[], verb = 'defined'): Map<string, Item> {
    const found = new Map<string, Item>();
    for (const item of items.toSorted((a, b) => a.at - b.at)) {
      const earlier = found.get(item.name);
      if (earlier) {
        const { line } = this.text.placeOf(earlier.at);
        throw this.text.error(item.at, `"${item.name}" is already ${verb} on line ${line}`);
      }
      found.set(item.name, item);
    }
    return found;
  }

  /** For `dependencyOrder`. */
  refuseCycle(what: string): (head: Name, members: () => Name[]) => never {
    return ({ at }, members) => {
      throw this.text.error(at, `${what}: ${showCycle(members())}`);
    };
  }

  bounded(type: Type, at: number): Type {
    const { width, depth } = extentOf(type);
    if (width > MAX_SCALARS) {
      throw this.text.error(at, `a value of this type has more than ${MAX_SCALARS} parts`);
    }
    if (depth > MAX_TYPE_DEPTH) {
      throw this.text.error(at, `types are nested more than ${MAX_TYPE_DEPTH} deep`);
    }
    return type;
  }
}

export function showCycle(cycle: { name: string }[]): string {
  const names = cycle.map(({ name }) => name);
  if (names.length > 12) names.splice(10, names.length - 11, '...');
  return [...names, names[0]].join(' -> ');
}
