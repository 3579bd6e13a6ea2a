import { mcs, mus, type Finding } from '../subsets/findings.js';
import { complement, keyOf, type Subset } from '../subsets/sets.js';
import type { Unexplored } from '../subsets/unexplored.js';
import { mcsMus } from './mcs-mus.js';
import type { CnfOracle } from './oracle.js';

/**
 * MCS-MUS-ALL (Algorithm 5 of Bacchus and Katsirelos 2015): MARCO around MCS-MUS. Each model met
 * while shrinking gives a correction set of the whole formula, and the map then shows members to
 * be critical, in this shrink and in later ones.
 */
export function* mcsMusAll(
  oracle: CnfOracle,
  unexplored: Unexplored,
  wantsMcses: boolean,
): Generator<Finding> {
  const { working } = oracle;
  const reported = new Set<string>();
  for (const seed of unexplored.maximalSeeds()) {
    const checked = oracle.check(seed);
    if (checked.isSatisfiable) {
      unexplored.blockCorrection(checked.correction);
      if (wantsMcses) reported.add(keyOf(checked.correction));
      yield mcs(checked.correction);
      continue;
    }

    const corrections: Subset[] = [];
    working.reset(checked.core, unexplored.criticalsOf(checked.core));
    const conflict = mcsMus(working, oracle.rotate, () => {
      const correction = working.correctionOfFormula();
      corrections.push(correction);
      unexplored.blockCorrection(correction);
      working.keep(unexplored.criticalsOf(working.members()));
    });
    unexplored.blockSupersetsOf(conflict);
    yield mus(conflict);

    // Those correction sets need not be minimal, but one that is will never come up as a seed.
    for (const correction of wantsMcses ? corrections : []) {
      const minimal = oracle.grow(complement(oracle.size, correction));
      if (!minimal || reported.has(keyOf(minimal))) continue;
      reported.add(keyOf(minimal));
      unexplored.blockCorrection(minimal);
      yield mcs(minimal);
    }
  }
}
