/** How many sets of one type a page can show in full. */
const MOST_SMALLEST = 20;
const MOST_SAMPLED = 80;

/** What a report needs of any number of sets, in memory that does not grow with them. */
export class SetDigest {
  count = 0;
  /** For each constraint, the number of sets that hold it. */
  readonly uses = new Map<number, number>();
  /** For each size, the number of sets. */
  readonly sizes = new Map<number, number>();
  /** The first of the least sizes, smallest first. */
  readonly smallest: (readonly number[])[] = [];
  /** Every `#stride`th set. */
  #sample: (readonly number[])[] = [];
  #stride = 1;

  add(set: readonly number[]): void {
    for (const index of set) this.uses.set(index, (this.uses.get(index) ?? 0) + 1);
    this.sizes.set(set.length, (this.sizes.get(set.length) ?? 0) + 1);
    const place = this.smallest.findLastIndex((other) => other.length <= set.length) + 1;
    if (place < MOST_SMALLEST) {
      this.smallest.splice(place, 0, set);
      this.smallest.splice(MOST_SMALLEST);
    }
    if (this.count++ % this.#stride !== 0 || this.#sample.push(set) <= MOST_SAMPLED) return;
    this.#sample = this.#sample.filter((_, i) => i % 2 === 0);
    this.#stride *= 2;
  }

  /** All sets if they are few; otherwise the smallest, and others from all over the run. */
  get examples(): (readonly number[])[] {
    return [...new Set([...this.smallest, ...this.#sample])].sort((a, b) => a.length - b.length);
  }

  /** Constraints with their numbers of sets, the most used first. */
  get ranking(): [index: number, uses: number][] {
    return [...this.uses].sort(([a, usesOfA], [b, usesOfB]) => usesOfB - usesOfA || a - b);
  }
}
