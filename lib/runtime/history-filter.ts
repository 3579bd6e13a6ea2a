import { native } from '../native/addon.js';
import { SET_TYPES, type Ledger, type NativeHistoryFilter } from '../native/types.js';
import type { Domain } from '../subsets/domain.js';
import type { Finding } from '../subsets/findings.js';
import type { Settings } from '../subsets/settings.js';
import type { TeamHistory } from '../subsets/unexplored.js';
import type { Countdown } from './countdown.js';
import { History } from './history.js';
import { requiredOf, type SharedPart } from './part.js';

/**
 * How many members the old sets that the search is told of may have. A window lists the others
 * again sooner than a map could block them; what has no windows needs to know all that it can hold.
 */
const MOST_MEMBERS = { withWindows: 1 << 20, without: 1 << 28 };

/**
 * Holds back what one thread finds but must not report: the sets of the history, and those outside
 * its part. The ledger is told of both, so that the search spends little on what would be dropped.
 */
export class HistoryFilter implements Disposable {
  readonly #filter: NativeHistoryFilter;
  #requiredCount = 0;

  constructor(
    private readonly history: Pick<History, 'key' | 'seed' | 'isStuck'>,
    private readonly part: SharedPart | undefined,
    private readonly domain: Domain,
    private readonly ledger: Ledger,
    private readonly countdown: Countdown,
  ) {
    using opened = new History(history.key);
    this.#filter = new (native().HistoryFilter)(domain.labels, opened.sets);
  }

  /** Claims the old sets and those of other parts. Call it before the search starts. */
  claimOldSets({ algorithm, diverse }: Settings): TeamHistory {
    const { countdown, history } = this;
    const hasWindows = (algorithm === 'auto' && !diverse) || algorithm === 'camus';
    const claim = (type: 'mus' | 'mcs', mostMembers: number) => {
      const sets = this.#filter.firstSets(SET_TYPES[type], mostMembers);
      this.ledger.claimAll(type === 'mus', sets.indices, sets.offsets, this.domain.oracle.control);
      return sets;
    };
    const sets = countdown.aside(() => ({
      muses: claim('mus', hasWindows ? MOST_MEMBERS.withWindows : MOST_MEMBERS.without),
      mcses: claim('mcs', MOST_MEMBERS.without),
    }));
    this.#narrow();
    return { ...sets, seed: history.seed, isStuck: history.isStuck, clock: countdown };
  }

  /** What is left of a finding to report. */
  sift(finding: Finding): Finding | undefined {
    this.#narrow();
    if ('tally' in finding) return finding;
    if ('listing' in finding) {
      const count = this.#filter.sift(finding.listing);
      this.countdown.record(finding.count, count);
      return { ...finding, count };
    }
    const { type, set } = finding;
    const isCore = type === 'mus' && !this.domain.oracle.isProved(type, set);
    const isNew = this.#filter.admits(SET_TYPES[isCore ? 'core' : type], set);
    this.countdown.record(1, Number(isNew));
    return isNew ? finding : undefined;
  }

  /** Takes in the constraints that the part has come to require. MUSes without them are another's. */
  #narrow(): void {
    const { part } = this;
    if (!part || Atomics.load(part.required, 0) === this.#requiredCount) return;
    const { labels, oracle } = this.domain;
    const required = requiredOf(part);
    for (const member of required.subarray(this.#requiredCount)) {
      // A constraint that loading has dropped is in no MUS, so its place -1 lets nothing pass.
      const [place = -1] = native().placesIn(labels, Int32Array.of(member));
      if (place >= 0) this.ledger.cedeWithout(place, oracle.control);
      this.#filter.require(place);
    }
    this.#requiredCount = required.length;
  }

  [Symbol.dispose](): void {
    this.#filter[Symbol.dispose]();
  }
}
