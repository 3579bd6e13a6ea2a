import { native } from '../native/addon.js';
import type { Control, FlatSets, Ledger, SubsetMap } from '../native/types.js';
import { everything, type Subset } from './sets.js';

/** What a search knows of the runs that it continues, whose sets the ledger holds as claimed. */
export interface TeamHistory {
  muses: FlatSets;
  mcses: FlatSets;
  /** For random choices, so that the search does not retrace the last one. */
  seed: number;
  /** The last one found nothing, so maps prefer other constraints too, although that is slower. */
  isStuck: boolean;
  /** Work that only takes in those sets, or repeats theirs, does not count towards the time-out. */
  clock: { aside<Value>(action: () => Value): Value; pause(): Disposable };
}

/** One thread's place among those that share an enumeration. */
export interface Team {
  ledger: Ledger;
  rank: number;
  size: number;
  history?: TeamHistory;
}

/** The given team, or else a team of one with a ledger of its own. */
export function teamOf(given: Team | undefined, constraints: number): Team & Disposable {
  if (given) return { ...given, [Symbol.dispose]: () => undefined };
  const ledger = new (native().Ledger)(native().uniqueNumber());
  ledger.prepare(constraints);
  return { ledger, rank: 0, size: 1, [Symbol.dispose]: ledger[Symbol.dispose].bind(ledger) };
}

/** Differs from thread to thread, and from a search to the one that continues it. */
export const seedOf = ({ rank, size, history }: Team): number => rank + size * (history?.seed ?? 0);

/** MUSes of the history to search around: an even choice, without those that are another part's. */
export function samplesOfHistory({ history, ledger }: Team, most: number): Subset[] {
  if (!history) return [];
  const { indices, offsets } = history.muses;
  const count = offsets.length - 1;
  return Array.from({ length: Math.min(count, most) }, (_, i) => {
    const row = count <= most ? i : Math.floor((i * count) / most);
    return indices.slice(offsets[row], offsets[row + 1]);
  }).filter((set) => !ledger.isCovered(set));
}

/** The multiples of the golden ratio spread evenly, however many there are. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The subsets whose satisfiability is not yet known, to this thread or to its team. */
export class Unexplored implements Disposable {
  readonly #map: SubsetMap;
  readonly #ledger?: Ledger;
  /** Each thread but the first prefers other constraints, so that their seeds differ. */
  readonly #order?: Int32Array;
  /** Until its sets have been blocked. */
  #history?: TeamHistory;
  #knownMuses = 0;
  #knownMcses = 0;
  #knownCeded = 0;

  /** The map is told of the first `mostMuses` that the team has claimed singly. */
  constructor(
    size: number,
    control: Control,
    team?: Team,
    private readonly mostMuses = 2 ** 31 - 1,
  ) {
    this.#map = new (native().SubsetMap)(size, control);
    this.#ledger = team?.ledger;
    this.#history = team?.history;
    const turn = team?.history?.isStuck ? (team.history.seed * GOLDEN_RATIO) % 1 : 0;
    if (team && team.rank + turn > 0) {
      const all = everything(size);
      const start = Math.floor((size * (team.rank + turn)) / team.size);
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
    const history = this.#history;
    this.#history = undefined;
    history?.clock.aside(() => {
      this.#catchUp();
    });
    this.#knownMuses = this.#ledger.blockMuses(this.#map, this.#knownMuses, this.mostMuses);
    this.#knownMcses = this.#ledger.blockMcses(this.#map, this.#knownMcses);
    this.#knownCeded = this.#ledger.blockCeded(this.#map, this.#knownCeded);
  }

  [Symbol.dispose](): void {
    this.#map[Symbol.dispose]();
  }
}
