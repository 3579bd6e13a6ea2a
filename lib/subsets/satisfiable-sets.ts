import type { Subset } from './sets.js';

/**
 * Subsets that real answers have shown to be satisfiable. They are kept as bits, because most are
 * small and their correction sets therefore large.
 */
export class SatisfiableSets {
  readonly #rows: Uint32Array[] = [];

  constructor(private readonly size: number) {}

  /** Adds the complement of a correction set, and gives its number. */
  add(correction: Subset): number {
    const bits = this.#bitsOf(correction);
    for (let word = 0; word < bits.length; word++) bits[word] = ~(bits[word] ?? 0);
    return this.#rows.push(bits) - 1;
  }

  correctionOf(row: number): Subset {
    const bits = this.#rows[row] as Uint32Array;
    const correction = new Int32Array(this.size);
    let length = 0;
    for (let member = 0; member < this.size; member++) {
      if (((bits[member >> 5] ?? 0) & (1 << member)) === 0) correction[length++] = member;
    }
    return correction.slice(0, length);
  }

  /** The number of a set that holds the subset, among the `latest` so many. */
  holding(subset: Subset, latest = Infinity): number | undefined {
    let found: number | undefined;
    this.#scan(subset, latest, (row, lacking) => {
      if (lacking === undefined) found = row;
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
  #scan(subset: Subset, latest: number, visit: (row: number, lacking?: number) => boolean): void {
    const wanted = this.#bitsOf(subset);
    const words: number[] = [];
    for (const member of subset) if (words.at(-1) !== member >> 5) words.push(member >> 5);
    const oldest = Math.max(0, this.#rows.length - latest);
    rows: for (let row = this.#rows.length - 1; row >= oldest; row--) {
      const bits = this.#rows[row] as Uint32Array;
      let lacking: number | undefined;
      for (const word of words) {
        const missing = (wanted[word] ?? 0) & ~(bits[word] ?? 0);
        if (missing === 0) continue;
        if (lacking !== undefined || (missing & (missing - 1)) !== 0) continue rows;
        lacking = 32 * word + 31 - Math.clz32(missing);
      }
      if (visit(row, lacking)) return;
    }
  }

  #bitsOf(set: Subset): Uint32Array {
    const bits = new Uint32Array(Math.ceil(this.size / 32));
    for (const member of set) bits[member >> 5] = (bits[member >> 5] ?? 0) | (1 << member);
    return bits;
  }
}
