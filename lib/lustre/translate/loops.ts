import { showCycle } from '../check/scope.js';
import { dependencyOrder, nth } from '../fold.js';
import type { FlatModel } from '../model.js';
import type { Text } from '../syntax/text.js';
import { readsOf } from '../terms.js';

/** One tangle of equations can hold any number of loops. */
const MAX_WARNINGS = 5;

/**
 * Finds variables that depend on their own value at the same step, notes one of each loop in the
 * model, and returns warnings. As in JKind, such equations are constraints: they may have many
 * solutions or none.
 */
export function findLoops(model: FlatModel, text: Text): string[] {
  const { variables, assigned } = model;
  const dependenciesOf = (index: number): number[] => {
    const { definition } = nth(variables, index);
    return definition ? readsOf(definition).current : [];
  };
  const warnings: string[] = [];
  const heads = new Set<number>();
  dependencyOrder(assigned, dependenciesOf, (head, members) => {
    if (heads.has(head)) return;
    if (heads.add(head).size > MAX_WARNINGS) return;
    const loop = showCycle(members().map((index) => nth(variables, index)));
    const reason = `algebraic loop, read as a constraint that may have no solution: ${loop}`;
    warnings.push(text.warning(nth(variables, head).at, reason));
  });
  model.loops = [...heads];
  return warnings;
}
