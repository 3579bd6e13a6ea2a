import { native } from '../../native/addon.js';
import type { Replicator } from '../../native/types.js';
import type { Steps } from '../../subsets/findings.js';
import { eachOf, excluding, firstTimes, keyOf, union, type Subset } from '../../subsets/sets.js';
import type { Knowledge } from './knowledge.js';

/** The nearest patches give the cheapest shrinks; more come with the MUSes that these lead to. */
const PATCHES_PER_MEMBER = 3;
/** After this many members another MUS takes over, so that the search spreads. */
const MEMBERS_PER_MUS = 16;

/** New MUSes from old ones, by replacing a member with a patch that propagation finds. */
export async function* replication(known: Knowledge): Steps {
  const { oracle, ledger, corrections } = known;
  using replicator = new (native().Replicator)(oracle.cnf, oracle.control);
  for (; ; yield) {
    const parent = known.sample();
    const members = known.replaceable(parent, MEMBERS_PER_MUS);
    for (const seed of patchedSeeds(replicator, parent, members)) {
      if (!seed || ledger.isCovered(seed)) yield;
      else yield known.claim(await oracle.shrink(seed, corrections.criticalsOf(seed)));
    }
  }
}

/** Unsatisfiable subsets in which a patch stands for one of these members. Pauses after each member. */
export function* patchedSeeds(
  replicator: Replicator,
  mus: Subset,
  members: Iterable<number>,
): Generator<Subset | undefined> {
  replicator.setMus(mus);
  // The members of a chain all have the same patch, and would all give the same MUS.
  const isUntried = firstTimes();
  for (const member of members) {
    for (const patch of eachOf(replicator.patchesFor(member, PATCHES_PER_MEMBER))) {
      if (isUntried(keyOf(patch))) yield union(excluding(mus, member), patch);
    }
    yield;
  }
}
