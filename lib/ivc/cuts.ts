import { complement, type Subset } from '../subsets/sets.js';
import { findMusts } from './musts.js';
import type { CoreSearch } from './search.js';

/**
 * The minimal cut sets: the complements of the maximal inadequate sets of All_IVCs (Ghassabani,
 * Whalen and Gacek 2017). One more element would give a maximal seed a known core, so a seed that
 * is inadequate is maximal as it stands. The cut sets of one element come first.
 */
export async function* allCuts(search: CoreSearch, first: Subset): AsyncGenerator<Subset> {
  for await (const must of findMusts(search, first)) yield Int32Array.of(must);
  for (const seed of search.unexplored.maximalSeeds()) {
    const core = await search.check(seed);
    if (!core && !search.wasUnknown) yield complement(search.size, seed);
  }
}
