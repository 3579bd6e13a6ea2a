import type { Steps } from '../../subsets/findings.js';
import { complement } from '../../subsets/sets.js';
import { Unexplored, type Team } from '../../subsets/unexplored.js';
import type { Knowledge } from './knowledge.js';

/** The map is told of this many MUSes that were found elsewhere. More would slow every seed. */
const MOST_TOLD = 50_000;

/** MARCO's seeds, which reach the MUSes that are near no other. At its end, all are claimed. */
export async function* exploration(known: Knowledge, team: Team): Steps {
  const { size, control } = known.oracle;
  const told = MOST_TOLD + (team.history?.muses.offsets.length ?? 0);
  using unexplored = new Unexplored(size, control, team, told);
  for (const seed of unexplored.maximalSeeds()) {
    const found = await known.wholeSearch.findMus(seed, unexplored);
    if (found === 'satisfiable') unexplored.blockCorrection(complement(size, seed));
    else if (found !== 'unknown') unexplored.blockSupersetsOf(found);
    yield typeof found === 'string' ? undefined : known.claim(found);
  }
}
