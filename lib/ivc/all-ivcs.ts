import type { Subset } from '../subsets/sets.js';
import type { CoreSearch } from './search.js';

/**
 * All_IVCs (Ghassabani, Whalen and Gacek 2017). A maximal unexplored subset is either a maximal
 * inadequate one, or holds a new core. That need not be minimal: a later one then replaces it.
 */
export async function* allIvcs(search: CoreSearch): AsyncGenerator<Subset> {
  yield* search.takeMinimal();
  for (const seed of search.unexplored.maximalSeeds()) {
    await search.check(seed);
    yield* search.takeMinimal();
  }
}
