import { mcs, mus, type Finding } from '../findings.js';
import type { Oracle } from '../oracle.js';
import type { Unexplored } from '../unexplored.js';

/**
 * MARCO (Liffiton and Malik 2013; eMUS, Previti and Marques-Silva 2013).
 * A maximal unexplored seed either holds a new MUS or is itself an MSS.
 */
export async function* marco(oracle: Oracle, unexplored: Unexplored): AsyncGenerator<Finding> {
  for (const seed of unexplored.maximalSeeds()) {
    const verdict = await oracle.check(seed);
    if (verdict.isSatisfiable) {
      unexplored.blockCorrection(verdict.correction);
      yield mcs(verdict.correction);
    } else {
      const conflict = await oracle.shrink(verdict.core, unexplored.criticalsOf(verdict.core));
      unexplored.blockSupersetsOf(conflict);
      yield mus(conflict);
    }
  }
}
