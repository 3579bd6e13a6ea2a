import { native } from '../../native/addon.js';
import type { Finding } from '../../subsets/findings.js';
import { complement, eachOf, excluding, firstTimes, keyOf, union } from '../../subsets/sets.js';
import { Unexplored, type Team } from '../../subsets/unexplored.js';
import type { Knowledge } from './knowledge.js';

/** The nearest patches give the cheapest shrinks; more come with the MUSes that these lead to. */
const PATCHES_PER_MEMBER = 3;
/** After this many members another MUS takes over, so that the search spreads. */
const MEMBERS_PER_MUS = 16;

/** New MUSes from old ones, by replacing a member with a patch that propagation finds. */
export async function* replication(known: Knowledge): AsyncGenerator<Finding | undefined> {
  const { oracle, ledger, corrections } = known;
  using replicator = new (native().Replicator)(oracle.cnf, oracle.control);
  for (; ; yield) {
    const parent = known.sample();
    replicator.setMus(parent);
    // The members of a chain all have the same patch, and would all give the same MUS.
    const isUntried = firstTimes();
    let left = MEMBERS_PER_MUS;
    for (const member of known.replaceable(parent)) {
      for (const patch of eachOf(replicator.patchesFor(member, PATCHES_PER_MEMBER))) {
        if (!isUntried(keyOf(patch))) continue;
        const seed = union(excluding(parent, member), patch);
        if (ledger.isCovered(seed)) continue;
        yield known.claim(await oracle.shrink(seed, corrections.criticalsOf(seed)));
      }
      yield;
      if (--left === 0) break;
    }
  }
}

/** MARCO's seeds, which reach the MUSes that are near no other. Idles when it has found them all. */
export async function* exploration(
  known: Knowledge,
  team: Team,
): AsyncGenerator<Finding | undefined> {
  using unexplored = new Unexplored(known.oracle.size, known.oracle.control, team);
  for (const seed of unexplored.maximalSeeds()) {
    const found = await known.wholeSearch.findMus(seed);
    if (found === 'satisfiable') unexplored.blockCorrection(complement(known.oracle.size, seed));
    else if (found !== 'unknown') unexplored.blockSupersetsOf(found);
    yield typeof found === 'string' ? undefined : known.claim(found);
  }
  for (;;) yield;
}
