import { native } from '../native/addon.js';
import type { Control, Ledger, SubsetMap } from '../native/types.js';
import { everything, type Subset } from './sets.js';

/** One thread's place among those that share an enumeration. */
export interface Team {
  ledger: Ledger;
  rank: number;
  size: number;
}

/** The subsets whose satisfiability is not yet known, to this thread or to its team. */
export class Unexplored implements Disposable {
  readonly #map: SubsetMap;
  readonly #ledger?: Ledger;
  /** Each thread but the first prefers other constraints, so that their seeds differ. */
  readonly #order?: Int32Array;
  #knownMuses = 0;
  #knownMcses = 0;

  constructor(size: number, control: Control, team?: Team) {
    this.#map = new (native().SubsetMap)(size, control);
    this.#ledger = team?.ledger;
    if (team && team.rank > 0) {
      const all = everything(size);
      const start = Math.floor((size * team.rank) / team.size);
      this.#order = new Int32Array(size);
      this.#order.set(all.subarray(start));
      this.#order.set(all.subarray(0, start), size - start);
    }
  }

  /** Maximal unexplored subsets, until there is none. Each must be blocked before the next. */
  *maximalSeeds(): Generator<Subset> {
    for (;;) {
      this.#catchUp();
      const seed = this.#order ? this.#map.maximalPreferring(this.#order) : this.#map.maximal();
      if (!seed) return;
      yield seed;
    }
  }

  maximalWithin(scope: Subset): Subset | undefined {
    this.#catchUp();
    return this.#map.maximalWithin(scope);
  }

  maximalPreferring(order: Int32Array): Subset | undefined {
    this.#catchUp();
    return this.#map.maximalPreferring(order);
  }

  /** A minimal unexplored subset of the latest seed. */
  minimalWithin(seed: Subset): Subset {
    return this.#map.minimalWithin(seed) ?? seed;
  }

  blockSupersetsOf(conflict: Subset): void {
    this.#map.blockConflict(conflict);
  }

  /** Blocks the satisfiable subset that is the correction set's complement, and its subsets. */
  blockCorrection(correction: Subset): void {
    this.#map.blockCorrection(correction);
  }

  /** The members of a core that the blocked correction sets show to be critical. */
  criticalsOf(core: Subset): Subset {
    return this.#map.criticalsOf(core);
  }

  #catchUp(): void {
    if (!this.#ledger) return;
    this.#knownMuses = this.#ledger.blockMuses(this.#map, this.#knownMuses);
    this.#knownMcses = this.#ledger.blockMcses(this.#map, this.#knownMcses);
  }

  [Symbol.dispose](): void {
    this.#map[Symbol.dispose]();
  }
}
