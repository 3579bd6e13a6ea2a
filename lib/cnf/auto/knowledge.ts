import { native } from '../../native/addon.js';
import type { CorrectionSets, Ledger, Listing } from '../../native/types.js';
import { mus, type Finding } from '../../subsets/findings.js';
import { listed, tallied } from '../../subsets/listing.js';
import { randomFrom, type Random } from '../../subsets/random.js';
import { difference, EMPTY, type Subset } from '../../subsets/sets.js';
import { samplesOfHistory, seedOf, type Team } from '../../subsets/unexplored.js';
import type { CnfOracle } from '../oracle.js';
import type { Budgets } from './budgets.js';
import { WholeSearch } from './whole-search.js';

/** Enough MUSes to start from that a dead end costs nothing, in memory that stays bounded. */
const MOST_SAMPLES = 256;

/** What the techniques of one thread share. */
export class Knowledge implements Disposable {
  readonly ledger: Ledger;
  /** Correction sets of the whole formula. */
  readonly corrections: CorrectionSets;
  /** Constraints that are in every MUS. */
  criticals = EMPTY;
  /** The listing of a claimed window. Its MUSes are owed, whichever technique ends the search. */
  listing?: Listing;
  readonly wholeSearch: WholeSearch;
  readonly random: Random;
  readonly #samples: Subset[];

  constructor(
    readonly oracle: CnfOracle,
    team: Team,
    readonly budgets: Budgets,
    readonly counts: boolean,
    first: { mus: Subset; work: number },
  ) {
    this.ledger = team.ledger;
    this.corrections = new (native().CorrectionSets)(oracle.size, oracle.control);
    this.wholeSearch = new WholeSearch(oracle, this.corrections, budgets, first.work);
    this.#samples = [first.mus, ...samplesOfHistory(team, MOST_SAMPLES - 1)];
    this.random = randomFrom(seedOf(team));
  }

  /** The members of a MUS that are not known to be in every one, in a scrambled order. */
  *replaceable(set: Subset, most = Infinity): Generator<number> {
    const rest = difference(set, this.criticals);
    for (let left = rest.length; left > 0 && most-- > 0; left--) {
      const place = this.random(left);
      yield rest[place] ?? 0;
      rest.copyWithin(place, left - 1, left);
    }
  }

  /** Some MUS that was found lately. */
  sample(): Subset {
    return this.#samples[this.random(this.#samples.length)] as Subset;
  }

  remember(found: Subset): void {
    const count = this.#samples.length;
    this.#samples[count < MOST_SAMPLES ? count : this.random(count)] = found;
  }

  /** The MUS as a finding, unless it has been claimed. */
  claim(found: Subset): Finding | undefined {
    if (!this.ledger.claimMus(found)) return undefined;
    this.remember(found);
    return mus(found);
  }

  /** Starts a new listing, which `drain` then reports. */
  openListing(): Listing {
    this.listing?.[Symbol.dispose]();
    return (this.listing = new (native().Listing)(this.oracle.control));
  }

  *drain(): Generator<Finding> {
    const { listing } = this;
    if (listing)
      yield* this.counts ? tallied(listing, BigInt(listing.skippedCount())) : listed(listing);
  }

  [Symbol.dispose](): void {
    this.corrections[Symbol.dispose]();
    this.listing?.[Symbol.dispose]();
  }
}
