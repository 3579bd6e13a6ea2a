import type { Subset } from '../sets.js';

export type Bits = Uint32Array;

/**
 * Subsets that real answers have shown to be satisfiable. They are kept as bits, because most are
 * small and their correction sets therefore large.
 */
export class SatisfiableSets {
  readonly #rows: Bits[] = [];

  constructor(private readonly size: number) {}

  /** Adds the complement of a correction set. */
  add(correction: Subset): Bits {
    const bits = this.#bitsOf(correction);
    for (let word = 0; word < bits.length; word++) bits[word] = ~(bits[word] ?? 0);
    this.#rows.push(bits);
    return bits;
  }

  keepLatest(count: number): void {
    this.#rows.splice(0, this.#rows.length - count);
  }

  correctionOf(bits: Bits): Subset {
    const correction = new Int32Array(this.size);
    let length = 0;
    for (let member = 0; member < this.size; member++) {
      if (((bits[member >> 5] ?? 0) & (1 << member)) === 0) correction[length++] = member;
    }
    return correction.slice(0, length);
  }

  /** A set that holds the subset, among the `latest` so many. */
  holding(subset: Subset, latest = Infinity): Bits | undefined {
    let found: Bits | undefined;
    this.#scan(subset, latest, (bits, lacking) => {
      if (lacking === undefined) found = bits;
      return found !== undefined;
    });
    return found;
  }

  /** The members of an unsatisfiable subset that are all that one of the `latest` sets lacks. */
  criticalsOf(subset: Subset, latest = Infinity): Subset {
    const criticals = new Set<number>();
    this.#scan(subset, latest, (_, lacking) => {
      if (lacking !== undefined) criticals.add(lacking);
      return criticals.size === subset.length;
    });
    return Int32Array.from(criticals).sort();
  }

  /** Visits the sets that lack at most one member of the subset, newest first, until told to stop. */
  #scan(subset: Subset, latest: number, visit: (bits: Bits, lacking?: number) => boolean): void {
    const wanted = this.#bitsOf(subset);
    const words: number[] = [];
    for (const member of subset) if (words.at(-1) !== member >> 5) words.push(member >> 5);
    const oldest = Math.max(0, this.#rows.length - latest);
    rows: for (let row = this.#rows.length - 1; row >= oldest; row--) {
      const bits = this.#rows[row] as Bits;
      let lacking: number | undefined;
      for (const word of words) {
        const missing = (wanted[word] ?? 0) & ~(bits[word] ?? 0);
        if (missing === 0) continue;
        if (lacking !== undefined || (missing & (missing - 1)) !== 0) continue rows;
        lacking = 32 * word + 31 - Math.clz32(missing);
      }
      if (visit(bits, lacking)) return;
    }
  }

  #bitsOf(set: Subset): Bits {
    const bits = new Uint32Array(Math.ceil(this.size / 32));
    for (const member of set) bits[member >> 5] = (bits[member >> 5] ?? 0) | (1 << member);
    return bits;
  }
}
