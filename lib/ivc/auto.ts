import { excluding, type Subset } from '../subsets/sets.js';
import { findMusts } from './musts.js';
import type { CoreSearch } from './search.js';

/**
 * All minimal cores. MUST elements come first, since each spares a check in every core. After that
 * it is All_IVCs with its seeds chosen so that they settle one core at a time. Correction sets are
 * mostly far fewer than cores, and once they are known the cores are their minimal hitting sets.
 */
export async function* auto(search: CoreSearch, first: Subset): AsyncGenerator<Subset> {
  const musts = findMusts(search, first);
  while (!(await musts.next()).done);
  yield* settlePending(search);
  for (const seed of search.unexplored.maximalSeeds()) {
    await tryLeastWithin(search, seed);
    yield* settlePending(search);
  }
}

/**
 * A minimal unexplored subset that is adequate is a minimal core, at the price of one check. One
 * that is not shows that a correction set is missing, and a maximal seed around it looks for that.
 */
async function tryLeastWithin(search: CoreSearch, seed: Subset): Promise<void> {
  const least = search.unexplored.minimalWithin(seed);
  if (await search.check(least)) return;
  const widest = search.unexplored.maximalPreferring(least);
  if (widest) await search.check(widest);
}

async function* settlePending(search: CoreSearch): AsyncGenerator<Subset> {
  for (;;) {
    yield* search.takeMinimal();
    const bySize = search.pending.toSorted((a, b) => a.length - b.length);
    const core = bySize.find((other) => search.untriedIn(other).length > 0);
    if (!core) return;
    await settle(search, core);
  }
}

/**
 * Tries each removal until the core is replaced. A maximal seed around the rest must be checked
 * sooner or later in any case, and if it is inadequate then so is the rest.
 */
async function settle(search: CoreSearch, core: Subset): Promise<void> {
  for (let element; (element = search.untriedIn(core).at(-1)) !== undefined;) {
    const rest = excluding(core, element);
    const seed = search.unexplored.maximalPreferring(rest) ?? rest;
    const isAdequate = await search.check(seed);
    if (isAdequate && search.pending.includes(core)) await search.check(rest);
    if (!search.pending.includes(core)) return;
  }
}
