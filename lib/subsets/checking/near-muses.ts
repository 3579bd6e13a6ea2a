import type { CheckingOracle } from './oracle.js';
import { shuffled, type Random } from '../random.js';
import { EMPTY, union, type Subset } from '../sets.js';
import type { Unexplored } from '../unexplored.js';

/**
 * After this many satisfiable seeds in a row, the next is sought in the whole formula. Each time
 * that happens it takes one fewer, until a near seed gives a MUS again.
 */
const PATIENCE = 10;

/**
 * All MUSes, from seeds that lie where possible in the union of those found before. As in ReMUS,
 * a small scope makes seeds cheap to shrink; and as in UNIMUS (Bendík and Černá 2020), this one
 * holds many MUSes, whose criticals are mostly known already. Yields after every seed.
 */
export async function* nearMuses(
  oracle: CheckingOracle,
  unexplored: Unexplored,
  random: Random,
): AsyncGenerator<Subset | undefined> {
  let scope = EMPTY;
  for (let misses = PATIENCE, patience = PATIENCE; ;) {
    const near = misses < patience ? unexplored.maximalWithin(scope) : undefined;
    // The map's own seeds lie close together, so one satisfiable seed would bring thousands more.
    const seed = near ?? unexplored.maximalPreferring(shuffled(scope, random));
    if (!seed) return;
    const checked = await oracle.check(seed);
    if (checked.isSatisfiable) {
      unexplored.blockCorrection(checked.correction);
      misses++;
      yield;
      continue;
    }
    const conflict = await oracle.shrink(checked.core, unexplored.criticalsOf(checked.core));
    unexplored.blockSupersetsOf(conflict);
    [misses, patience] = [0, near ? PATIENCE : Math.max(1, patience - 1)];
    yield conflict;
    if (!near) oracle.focusOn((scope = union(scope, conflict)), patience);
  }
}
