import { mcs, mus, type Finding } from '../findings.js';
import type { Oracle } from '../oracle.js';
import { complement, difference, union, type Subset } from '../sets.js';
import type { Unexplored } from '../unexplored.js';

/** Decides which shrinks or grows look cheap: those near the cheapest lately. The rule is ours. */
class Thrift {
  /** Costs vary by chance, so twice the last one still counts as cheap. */
  static readonly #MARGIN = 2;
  /** Each refusal lowers the standard, so that results keep coming. */
  static readonly #CONCESSION = 1.5;
  #affordable = Infinity;

  allows(cost: number): boolean {
    const isCheap = cost <= this.#affordable;
    this.#affordable = isCheap ? Thrift.#MARGIN * cost + 1 : Thrift.#CONCESSION * this.#affordable;
    return isCheap;
  }
}

/**
 * TOME (Bendík, Beneš, Černá and Barnat 2016). On a chain from a minimal to a maximal unexplored
 * subset, binary search finds where it turns unsatisfiable. The two sets there are shrunk or grown
 * only if that looks cheap; otherwise the chain beyond them is blocked, which loses no result.
 */
export async function* tome(
  oracle: Oracle,
  unexplored: Unexplored,
  wantsMcses: boolean,
): AsyncGenerator<Finding> {
  const shrinking = new Thrift();
  const growing = new Thrift();
  for (const top of unexplored.maximalSeeds()) {
    const bottom = unexplored.minimalWithin(top);
    const steps = difference(top, bottom);
    const link = (height: number): Subset => union(bottom, steps.subarray(0, height));

    const atTop = await oracle.check(top);
    if (atTop.isSatisfiable) {
      unexplored.blockCorrection(atTop.correction);
      yield mcs(atTop.correction);
      continue;
    }

    // The chain is satisfiable up to `low`, if that is a height at all, and not from `high` on.
    let [low, high, core] = [-1, steps.length, atTop.core];
    let correction: Subset | undefined;
    while (high - low > 1) {
      const middle = low < 0 ? 0 : (low + high) >> 1;
      const checked = await oracle.check(link(middle));
      if (checked.isSatisfiable) [low, correction] = [middle, checked.correction];
      else [high, core] = [middle, checked.core];
    }

    if (correction && !wantsMcses) {
      unexplored.blockCorrection(correction);
    } else if (correction && (low === 0 || growing.allows(correction.length))) {
      correction = (await oracle.grow(link(low))) ?? correction;
      unexplored.blockCorrection(correction);
      yield mcs(correction);
    } else if (correction) {
      unexplored.blockCorrection(complement(oracle.size, link(low - 1)));
    }

    const criticals = unexplored.criticalsOf(core);
    if (high === steps.length || shrinking.allows(core.length - criticals.length)) {
      const conflict = await oracle.shrink(core, criticals);
      unexplored.blockSupersetsOf(conflict);
      yield mus(conflict);
    } else {
      unexplored.blockSupersetsOf(link(high + 1));
    }
  }
}
