import { excluding, type Subset } from '../subsets/sets.js';
import type { CoreSearch } from './search.js';

/**
 * IVC_UCBF (Ghassabani, Gacek and Whalen 2016): from the core of IVC_UC, try to do without each
 * element by seeking a new proof.
 */
export async function* ivcUcbf(search: CoreSearch, first: Subset): AsyncGenerator<Subset> {
  let core = first;
  await search.findCheapMusts(core);
  for (let element; (element = search.untriedIn(core).at(-1)) !== undefined;) {
    core = (await search.check(excluding(core, element))) ?? core;
  }
  yield* search.takeMinimal();
}
