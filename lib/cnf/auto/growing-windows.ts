import { native } from '../../native/addon.js';
import type { Replicator, Window } from '../../native/types.js';
import type { Finding, Steps } from '../../subsets/findings.js';
import { complement, eachOf, isSubset, union, type Subset } from '../../subsets/sets.js';
import type { Knowledge } from './knowledge.js';
import { close, openWindow } from './window.js';

/** Closing a first window may take the work of this many shrinks, if that is more than usual. */
const SHRINKS_PER_WINDOW = 2;
/** A larger window may take this many times the work of the one that it grew from. */
const BUDGET_GROWTH = 4;
/** Each step adds this many times the pieces of the last, as long as windows close. */
const STEP_GROWTH = 1.5;
const LONGEST_STEP = 200;
/** After this many windows in a row that do not close, the search starts from another MUS. */
const MOST_FAILURES = 4;
/** Each new start may spend a little more, so that no window is out of reach for good. */
const RESTART_GROWTH = 1.2;
/** The members, or the other MUSes, that are looked at for each piece that a window gains. */
const TRIES_PER_PIECE = 8;
const PATCHES_PER_MEMBER = 4;

/**
 * Windows that grow piece by piece from one MUS. Pieces in different places combine freely, so
 * the MUSes of a window multiply while its MCSes often just add up.
 */
export async function* growingWindows(known: Knowledge): Steps {
  using replicator = new (native().Replicator)(known.oracle.cnf, known.oracle.control);
  const first = Math.max(known.budgets.window, SHRINKS_PER_WINDOW * known.wholeSearch.shrinkWork);
  for (let leastBudget = first; ; leastBudget *= RESTART_GROWTH) {
    using chain = new Chain(known, replicator, leastBudget);
    yield* chain.grow();
  }
}

/** A series of closed windows, each inside the next. */
class Chain implements Disposable {
  #members: Subset;
  /** A MUS of the latest window, different each time, to look for patches around. */
  #base: Subset;
  readonly #first: Subset;
  #closed?: Window;

  constructor(
    private readonly known: Knowledge,
    private readonly replicator: Replicator,
    private readonly leastBudget: number,
  ) {
    this.#members = this.#base = this.#first = known.sample();
  }

  async *grow(): Steps {
    let budget = this.leastBudget;
    let step = 2;
    for (let failures = 0; failures < MOST_FAILURES; yield) {
      let members = yield* this.#withPatches(step);
      if (members === this.#members) members = this.#withNearestSample();
      if (members === this.#members && this.#closed)
        members = yield* this.#withEscape(this.#closed);
      if (members === this.#members && this.#closed) continue;

      const work = yield* this.#tryToClose(members, budget);
      if (work === undefined) {
        failures++;
        step = Math.ceil(step / 4);
      } else {
        failures = 0;
        step = Math.min(LONGEST_STEP, Math.ceil(step * STEP_GROWTH));
        budget = Math.max(this.leastBudget, BUDGET_GROWTH * work);
        yield* this.#list();
      }
    }
  }

  *#withPatches(count: number): Generator<undefined, Subset> {
    let members = this.#members;
    let tries = TRIES_PER_PIECE;
    this.replicator.setMus(this.#base);
    for (const member of this.known.replaceable(this.#base)) {
      if (count === 0 || tries-- === 0) break;
      const patches = [...eachOf(this.replicator.patchesFor(member, PATCHES_PER_MEMBER))];
      const patch = patches.find((candidate) => !isSubset(candidate, members));
      if (patch) [members, count, tries] = [union(members, patch), count - 1, TRIES_PER_PIECE];
      yield;
    }
    return members;
  }

  /** Of some MUSes that were found elsewhere, adds the one that adds the least. */
  #withNearestSample(): Subset {
    const [nearest] = Array.from({ length: TRIES_PER_PIECE }, () => this.known.sample())
      .map((sample) => union(this.#members, sample))
      .filter((members) => members.length > this.#members.length)
      .sort((a, b) => a.length - b.length);
    return nearest ?? this.#members;
  }

  /** Without an MCS of the window, any MUS that the formula still has lies partly outside it. */
  async *#withEscape(closed: Window): AsyncGenerator<Finding | undefined, Subset> {
    const { known } = this;
    if (!known.wholeSearch.isAffordable) return this.#members;
    const correction = closed.someCorrection(known.random(2 ** 31));
    const found = await known.wholeSearch.findMus(complement(known.oracle.size, correction));
    if (typeof found === 'string') return this.#members;
    yield known.claim(found);
    this.#base = found;
    return union(this.#members, found);
  }

  *#tryToClose(members: Subset, budget: number): Generator<undefined, number | undefined> {
    let unwanted: Window | undefined = openWindow(this.known, members, this.#first);
    try {
      const work = yield* close(unwanted, this.known, budget);
      if (work !== undefined)
        [this.#members, this.#closed, unwanted] = [members, unwanted, this.#closed];
      return work;
    } finally {
      unwanted?.[Symbol.dispose]();
    }
  }

  *#list(): Generator<Finding> {
    const { known } = this;
    if (known.ledger.isCovered(this.#members)) return;
    const listing = known.openListing();
    this.#closed?.claim(known.ledger, listing);
    yield* known.drain();
    const latest = listing.latest();
    if (latest.length > 0) known.remember((this.#base = latest));
  }

  [Symbol.dispose](): void {
    this.#closed?.[Symbol.dispose]();
  }
}
