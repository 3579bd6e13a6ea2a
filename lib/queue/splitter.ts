import type { FlatSets } from '../native/types.js';
import { addRequired, requiredOf, type Share } from '../runtime/share.js';
import type { Subset } from '../subsets/sets.js';
import type { Part } from './messages.js';

/** A part that finds fewer parcels than this between splits is proving its end, not searching. */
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

  constructor(private readonly share: Share) {}

  /** Notes the last set of a parcel. */
  sample({ indices, offsets }: FlatSets): void {
    if (this.#samples.push(indices.slice(offsets.at(-2))) > MOST_SAMPLES) this.#samples.shift();
  }

  get isReady(): boolean {
    const hasRoom = requiredOf(this.share).length + 1 < this.share.required.length;
    return hasRoom && this.#samples.length >= FEWEST_SAMPLES;
  }

  /** A constraint that some of the latest MUSes have and some lack, so that neither part is empty. */
  choose(): number | undefined {
    const count = this.#samples.length;
    const uses = new Map<number, number>();
    for (const set of this.#samples) {
      for (const member of set) uses.set(member, (uses.get(member) ?? 0) + 1);
    }
    for (const member of requiredOf(this.share)) uses.delete(member);
    let [best, bestDistance] = [undefined as number | undefined, Infinity];
    for (const [member, times] of uses) {
      const distance = Math.abs(times / count - KEPT_SHARE);
      if (times < count && distance < bestDistance) [best, bestDistance] = [member, distance];
    }
    return best;
  }

  /** The part that is given away. */
  without(member: number): Part {
    return { excluded: [...this.share.excluded, member], required: [...requiredOf(this.share)] };
  }

  keepWith(member: number): void {
    addRequired(this.share, member);
    this.#samples = [];
  }
}
