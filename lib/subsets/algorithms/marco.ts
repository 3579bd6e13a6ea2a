import { mcs, mus, type Finding } from '../findings.js';
import type { Oracle } from '../oracle.js';
import type { Unexplored } from '../unexplored.js';

/**
 * MARCO (Liffiton and Malik 2013; eMUS, Previti and Marques-Silva 2013).
 * A maximal unexplored seed either holds a new MUS or is itself an MSS.
 */
export async function* marco(oracle: Oracle, unexplored: Unexplored): AsyncGenerator<Finding> {
  for (const seed of unexplored.maximalSeeds()) {
    const checked = await oracle.check(seed);
    if (checked.isSatisfiable) {
      unexplored.blockCorrection(checked.correction);
      yield mcs(checked.correction);
    } else {
      const conflict = await oracle.shrink(checked.core, unexplored.criticalsOf(checked.core));
      unexplored.blockSupersetsOf(conflict);
      yield mus(conflict);
    }
  }
}
