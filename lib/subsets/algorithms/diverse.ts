import { mcs, mus, type Finding } from '../findings.js';
import type { Oracle } from '../oracle.js';
import { complement, excluding, type Subset } from '../sets.js';
import type { Unexplored } from '../unexplored.js';

/**
 * MARCO, steered towards MUSes that overlap least with those before them: seeds and shrinks both
 * give up the most used constraints first. It still ends with every MUS.
 */
export async function* diverse(oracle: Oracle, unexplored: Unexplored): AsyncGenerator<Finding> {
  const uses = new Map<number, number>();
  for (;;) {
    const seed = unexplored.maximalPreferring(byRisingUse(oracle.size, uses));
    if (!seed) return;
    const checked = await oracle.check(seed);
    if (checked.isSatisfiable) {
      unexplored.blockCorrection(checked.correction);
      yield mcs(checked.correction);
    } else {
      const core = await avoidUsed(oracle, unexplored, seed, checked.core, uses);
      const conflict = await oracle.shrink(core, unexplored.criticalsOf(core));
      unexplored.blockSupersetsOf(conflict);
      for (const member of conflict) uses.set(member, (uses.get(member) ?? 0) + 1);
      yield mus(conflict);
    }
  }
}

function byRisingUse(size: number, uses: Map<number, number>): Int32Array {
  const used = Int32Array.from(uses.keys()).sort();
  const order = new Int32Array(size);
  order.set(complement(size, used));
  used.sort((a, b) => (uses.get(a) ?? 0) - (uses.get(b) ?? 0));
  order.set(used, size - used.length);
  return order;
}

/** A core of the seed that needs each of its used constraints, even beside all the unused ones. */
async function avoidUsed(
  oracle: Oracle,
  unexplored: Unexplored,
  seed: Subset,
  core: Subset,
  uses: Map<number, number>,
): Promise<Subset> {
  const needed = new Set(unexplored.criticalsOf(seed));
  for (;;) {
    let [worst, mostUses] = [-1, 0];
    for (const member of core) {
      const count = needed.has(member) ? 0 : (uses.get(member) ?? 0);
      if (count > mostUses) [worst, mostUses] = [member, count];
    }
    if (worst < 0) return core;
    const rest = excluding(seed, worst);
    const checked = await oracle.check(rest);
    if (checked.isSatisfiable) needed.add(worst);
    else [seed, core] = [rest, checked.core];
  }
}
