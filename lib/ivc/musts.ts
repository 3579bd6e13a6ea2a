import { complement, excluding, intersection, type Subset } from '../subsets/sets.js';
import type { CoreSearch } from './search.js';

/** Yields the MUST elements. Each is in every core, so only those that all known cores share need a check. */
export async function* findMusts(search: CoreSearch, first: Subset): AsyncGenerator<number> {
  await search.findCheapMusts(first);
  yield* search.musts;
  let candidates = search.untriedIn(first);
  for (let element; (element = candidates.at(-1)) !== undefined;) {
    const core = await search.check(complement(search.size, Int32Array.of(element)));
    if (!core && !search.wasUnknown) yield element;
    candidates = core ? intersection(candidates, core) : excluding(candidates, element);
  }
}
