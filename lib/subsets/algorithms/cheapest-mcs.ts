import { native } from '../../native/addon.js';
import type { Oracle } from '../oracle.js';
import { complement, EMPTY, including, weigh, type Subset } from '../sets.js';

/**
 * A lightest MCS by implicit hitting sets (MaxHS: Davies and Bacchus 2011). Every MCS hits every
 * MUS, so a lightest hitting set of some MUSes is a lower bound, and the answer if the rest is
 * satisfiable. Otherwise the rest has a MUS, which joins the collection.
 */
export async function* cheapestMcs(
  oracle: Oracle,
  weights: Float64Array,
): AsyncGenerator<{ mcs: Subset } | { lowerBound: number }> {
  const first = await oracle.grow(EMPTY);
  if (!first) return;
  yield { mcs: first };
  using conflicts = new (native().HittingSetSolver)(weights, oracle.control);
  const restOf = (set: Subset) => complement(oracle.size, set);
  let upperBound = weigh(weights, first);
  for (let guess; (guess = conflicts.lightest(upperBound));) {
    // Exact hitting sets are dear, so greedy ones serve for as long as they give new MUSes.
    for (let mus; (mus = await oracle.findMus(restOf(guess)));) {
      // Only after an unknown answer can the hard constraints turn out to conflict.
      if (mus.length === 0) return;
      conflicts.add(mus);
      guess = including(guess, conflicts.mostUseful(mus));
      yield { lowerBound: conflicts.lowerBound() };
    }
    const mcs = await oracle.grow(restOf(guess));
    if (!mcs || weigh(weights, mcs) >= upperBound) continue;
    upperBound = weigh(weights, mcs);
    yield { mcs };
  }
}
