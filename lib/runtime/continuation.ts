import { native } from '../native/addon.js';
import { SET_TYPES, type Ledger, type Sieve } from '../native/types.js';
import type { Domain } from '../subsets/domain.js';
import type { Finding } from '../subsets/findings.js';
import type { Settings } from '../subsets/settings.js';
import type { Earlier, Variant } from '../subsets/unexplored.js';
import type { Allowance } from './allowance.js';
import { requiredOf, type Share } from './share.js';

/** What sets apart an enumeration that does not start from nothing. */
export interface Sequel {
  /** Names the History of the sets that are not to be reported. */
  historyKey: number;
  variant?: Variant;
  /** In the place of the job's own: see Allowance. */
  timeout?: number;
  share?: Share;
}

/**
 * How many members the earlier sets that the search is told of may have. A window lists the others
 * again sooner than a map could block them; what has no windows needs to know all that it can hold.
 */
const MOST_MEMBERS = { withWindows: 1 << 20, without: 1 << 28 };

/**
 * One thread's side of a sequel. The sieve alone decides what is reported; the ledger is told
 * as well, so that the search spends little on what the sieve would drop.
 */
export class Continuation implements Disposable {
  readonly #sieve: Sieve;
  #requiredCount = 0;

  constructor(
    private readonly sequel: Sequel,
    private readonly domain: Domain,
    private readonly ledger: Ledger,
    private readonly allowance: Allowance,
  ) {
    using history = new (native().History)(sequel.historyKey);
    this.#sieve = new (native().Sieve)(domain.labels, history);
  }

  /** Claims the earlier sets and those of other shares. Call it before the search starts. */
  claimEarlier({ algorithm, diverse }: Settings): Earlier {
    const { allowance } = this;
    const hasWindows = (algorithm === 'auto' && !diverse) || algorithm === 'camus';
    const claim = (type: 'mus' | 'mcs', mostMembers: number) => {
      const sets = this.#sieve.earlier(SET_TYPES[type], mostMembers);
      this.ledger.claimAll(type === 'mus', sets.indices, sets.offsets, this.domain.oracle.control);
      return sets;
    };
    const earlier = allowance.aside(() => ({
      muses: claim('mus', hasWindows ? MOST_MEMBERS.withWindows : MOST_MEMBERS.without),
      mcses: claim('mcs', MOST_MEMBERS.without),
    }));
    this.#narrow();
    return { ...earlier, variant: this.sequel.variant, clock: allowance };
  }

  /** What is left of a finding to report. */
  sift(finding: Finding): Finding | undefined {
    this.#narrow();
    if ('tally' in finding) return finding;
    if ('listing' in finding) {
      const count = this.#sieve.sift(finding.listing);
      this.allowance.record(finding.count, count);
      return { ...finding, count };
    }
    const { type, set } = finding;
    const isCore = type === 'mus' && !this.domain.oracle.isProved(type, set);
    const isNew = this.#sieve.admits(SET_TYPES[isCore ? 'core' : type], set);
    this.allowance.record(1, Number(isNew));
    return isNew ? finding : undefined;
  }

  /** The MUSes that lack a required constraint are those of a window that someone else lists. */
  #narrow(): void {
    const { share } = this.sequel;
    if (!share || Atomics.load(share.required, 0) === this.#requiredCount) return;
    const { labels, oracle } = this.domain;
    const required = requiredOf(share);
    for (const member of required.subarray(this.#requiredCount)) {
      // One that the formula has lost, as it can be in no MUS, leaves nothing to report.
      const [place = -1] = native().placesIn(labels, Int32Array.of(member));
      if (place >= 0) this.ledger.cedeWithout(place, oracle.control);
      this.#sieve.require(place);
    }
    this.#requiredCount = required.length;
  }

  [Symbol.dispose](): void {
    this.#sieve[Symbol.dispose]();
  }
}
