import type { Oracle } from '../oracle.js';
import { complement, difference, everything, type Subset } from '../sets.js';

/**
 * The MCS that drops a constraint only if it conflicts with those that are kept before it: the
 * preferred relaxation of Junker 2004. Each member is found by bisection, which cores and models
 * cut short. Nothing if not even the empty set is satisfiable.
 */
export async function preferredMcs(oracle: Oracle): Promise<Subset | undefined> {
  const { size } = oracle;
  const dropped: number[] = [];
  const keptBelow = (end: number) => difference(everything(end), Int32Array.from(dropped));
  // What is kept below `low` is satisfiable, and what is kept below `high` is not.
  let [low, high] = [0, Infinity];
  for (let end = 0; ; end = high === Infinity ? size : Math.ceil((low + high) / 2)) {
    const result = await oracle.check(keptBelow(end));
    if (result.isSatisfiable) low = result.correction.find((member) => member >= end) ?? size;
    else if (result.core.length === 0) return undefined;
    else high = (result.core.at(-1) ?? 0) + 1;
    if (high <= low + 1) {
      dropped.push(high - 1);
      [low, high] = [high, Infinity];
    }
    if (low === size) return complement(size, keptBelow(size));
  }
}
