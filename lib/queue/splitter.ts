import { addRequired, requiredOf, type Part, type SharedPart } from '../runtime/part.js';
import type { Batch } from '../runtime/sink.js';
import type { Subset } from '../subsets/sets.js';

/** A part that finds fewer batches than this between splits is proving its end, not searching. */
const FEWEST_SAMPLES = 8;
const MOST_SAMPLES = 64;
/**
 * The share of its recent MUSes that a part means to keep. The new part loses nothing by lacking
 * a constraint, but this one drops whatever it finds without it.
 */
const KEPT_SHARE = 0.95;

/**
 * Splits a running part on one constraint. The part keeps the MUSes that have it, and all that its
 * search has learnt. The others are just the MUSes of the formula without it.
 */
export class Splitter {
  #samples: Subset[] = [];

  constructor(private readonly part: SharedPart) {}

  /** Notes the last set of a batch. */
  sample({ indices, offsets }: Batch): void {
    if (this.#samples.push(indices.slice(offsets.at(-2))) > MOST_SAMPLES) this.#samples.shift();
  }

  get isReady(): boolean {
    const hasRoom = requiredOf(this.part).length + 1 < this.part.required.length;
    return hasRoom && this.#samples.length >= FEWEST_SAMPLES;
  }

  /** A constraint that some of the latest MUSes have and some lack, so that neither part is empty. */
  choose(): number | undefined {
    const count = this.#samples.length;
    const uses = new Map<number, number>();
    for (const set of this.#samples) {
      for (const member of set) uses.set(member, (uses.get(member) ?? 0) + 1);
    }
    for (const member of requiredOf(this.part)) uses.delete(member);
    let [best, bestDistance] = [undefined as number | undefined, Infinity];
    for (const [member, times] of uses) {
      const distance = Math.abs(times / count - KEPT_SHARE);
      if (times < count && distance < bestDistance) [best, bestDistance] = [member, distance];
    }
    return best;
  }

  /** The part that is given away. */
  without(member: number): Part {
    return { excluded: [...this.part.excluded, member], required: [...requiredOf(this.part)] };
  }

  keepWith(member: number): void {
    addRequired(this.part, member);
    this.#samples = [];
  }
}
