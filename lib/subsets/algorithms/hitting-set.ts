import { native } from '../../native/addon.js';
import type { Improvement } from '../findings.js';
import type { Oracle } from '../oracle.js';
import { EMPTY, including, leastWeight, union, weigh, type Subset } from '../sets.js';

/**
 * A lightest MUS by implicit hitting sets (FORQES: Ignatiev, Previti, Liffiton and Marques-Silva
 * 2015). Every MUS hits every MCS, so a lightest hitting set of some MCSes is a lower bound, and
 * the answer if it is unsatisfiable. Otherwise it misses an MCS, which joins the collection.
 * It yields only MUSes that weigh less than `upperBound`, and any correction set will do for an MCS.
 * The search starts from a `known` one, if that is not empty.
 */
export async function* hittingSet(
  oracle: Pick<Oracle, 'control' | 'grow' | 'shrink'>,
  weights: Float64Array,
  upperBound: number,
  known = EMPTY,
): AsyncGenerator<Improvement> {
  using corrections = new (native().HittingSetSolver)(weights, oracle.control);
  using found = new (native().CorrectionSets)(weights.length, oracle.control);

  if (known.length > 0) for (const sets of [corrections, found]) sets.add(known);
  // Disjoint MCSes raise the bound the most, so each of the first is taken whole.
  let isFirstRound = true;
  let disjointBound = known.length > 0 ? leastWeight(weights, known) : 0;
  for (let guess: Subset | undefined = known; guess; guess = corrections.lightest(upperBound)) {
    yield { lowerBound: corrections.lowerBound() };
    // Exact hitting sets are dear, so greedy ones serve for as long as they give new MCSes.
    for (let missed = await oracle.grow(guess); missed; missed = await oracle.grow(guess)) {
      if (missed.length === 0) return;
      corrections.add(missed);
      found.add(missed);
      if (isFirstRound) disjointBound += leastWeight(weights, missed);
      yield { lowerBound: disjointBound };
      guess = isFirstRound
        ? union(guess, missed)
        : including(guess, corrections.mostUseful(missed));
    }
    isFirstRound = false;
    const conflict = await oracle.shrink(guess, found.criticalsOf(guess));
    if (weigh(weights, conflict) < upperBound) {
      upperBound = weigh(weights, conflict);
      yield { mus: conflict };
    }
  }
}
