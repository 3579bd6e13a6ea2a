import { MuskitError } from '../errors.js';
import { native } from '../native/addon.js';
import { abandonWhenDropped, Job, type Controls } from '../runtime/job.js';
import { slots } from '../runtime/pool.js';
import type { StopReason } from '../runtime/protocol.js';
import type { Share } from '../runtime/share.js';
import type { Encoding, Parcel, Totals } from '../runtime/sink.js';
import { intersection, union } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { Variant } from '../subsets/unexplored.js';
import { controlsOf, settingsOf, type EnumerateOptions } from './options.js';
import { prepare, type Prepared, type Problem } from './problem.js';
import type { Reported } from './reported.js';
import type { Ending } from './status.js';

/** How an enumeration ended. */
export interface Summary<Count = number> extends Ending {
  muses: Count;
  mcses: Count;
  /** The indices of the constraints in at least one of the MUSes found. */
  inSomeMus: number[];
  /** Those in all of them. When the run is complete, removing any one ends every conflict. */
  inEveryMus: number[];
}

/** An enumeration at the level of parcels. It starts when the first is asked for. */
export interface ParcelSource {
  readonly prepared: Prepared;
  readonly summary?: Summary<bigint>;
  /** Throws if the run has failed or was aborted. */
  check(): void;
  /** Nothing at the end, and `summary` is then set. One call at a time. */
  next(): Promise<Parcel | undefined>;
  interrupt(): void;
  /** Stops the search, and waits until what it held is free. */
  close(): Promise<void>;
}

/** What a run follows on. It reports none of the `earlier` sets, and its summary counts them. */
export interface Past {
  earlier: Reported;
  variant?: Variant;
  share?: Share;
}

/** An enumeration in this process. */
export class Parcels implements ParcelSource {
  readonly prepared: Prepared;
  summary?: Summary<bigint>;
  readonly settings: Settings;
  readonly #controls: Controls;
  readonly #limit: number;
  readonly #jobs: number;
  #job?: Job<'enumerate'>;
  #ledger?: Disposable;

  constructor(
    problem: Problem,
    options: EnumerateOptions,
    private readonly encoding: Encoding,
    interrupt?: AbortSignal,
    private readonly past?: Past,
  ) {
    this.settings = settingsOf({ ...options, counts: encoding === 'nothing' });
    checkSettings(this.settings);
    this.prepared = prepare(problem, this.settings);
    this.#controls = controlsOf(options, interrupt);
    this.#limit = options.limit ?? Infinity;
    this.#jobs =
      this.prepared.placement.isLocal || !isShareable(this.settings) ? 1 : (options.jobs ?? 1);
  }

  check(): void {
    this.#job?.check();
  }

  async next(): Promise<Parcel | undefined> {
    if (this.summary) return undefined;
    const job = (this.#job ??= this.#start());
    let parcel: Parcel | undefined;
    try {
      parcel = await job.next();
    } finally {
      if (!parcel) this.#ledger?.[Symbol.dispose]();
    }
    if (!parcel) this.summary = this.#summarize(job);
    return parcel;
  }

  interrupt(): void {
    this.#job?.stop('interrupted');
  }

  async close(): Promise<void> {
    this.interrupt();
    try {
      while (this.#job && (await this.next()));
    } catch {
      // Whoever closes a run has either seen its error or no longer cares.
    }
  }

  #start(): Job<'enumerate'> {
    const { subject, placement } = this.prepared;
    let remaining: BigInt64Array | undefined;
    if (this.#limit <= Number.MAX_SAFE_INTEGER) {
      remaining = new BigInt64Array(new SharedArrayBuffer(8)).fill(BigInt(this.#limit));
    }
    const { past, settings, encoding } = this;
    const { timeout } = this.#controls;
    const sequel = past && {
      historyKey: past.earlier.key,
      variant: past.variant,
      share: past.share,
      timeout,
    };
    const request = { subject, settings, encoding, remaining, sequel };
    const size = Math.min(this.#jobs, slots.size);
    // Held here, so that the ledger outlives a thread that ends before another has started.
    const key = size > 1 || sequel ? native().uniqueNumber() : undefined;
    if (key) this.#ledger = new (native().Ledger)(key);
    const inputs = Array.from({ length: size }, (_, rank) => ({
      ...request,
      team: key ? { key, rank, size } : undefined,
    }));
    const controls = { ...this.#controls, timeout: sequel ? undefined : timeout };
    const job = new Job({ task: 'enumerate', inputs, ...placement }, controls);
    abandonWhenDropped(this, job);
    return job;
  }

  #summarize(job: Job<'enumerate'>): Summary<bigint> {
    const totals = job.outcomes.flatMap(({ value }) => value ?? []);
    if (this.past) totals.push(this.past.earlier.totals());
    return summaryOf(totals, job.outcomes.find(({ stop }) => stop)?.stop, job);
  }
}

export function checkSettings({ algorithm, diverse, kind }: Settings): void {
  if (!diverse || (algorithm === 'auto' && kind !== 'mcs')) return;
  const message = 'The option "diverse" is a search for MUSes with an algorithm of its own';
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

/** The others are one sequence of dependent steps. */
export function isShareable({ algorithm, kind, diverse, counts }: Settings): boolean {
  return algorithm !== 'camus' && kind !== 'mcs' && !diverse && !counts;
}

export function summaryOf(
  totals: Totals[],
  stop: StopReason | undefined,
  { satCalls, milliseconds }: Pick<Ending, 'satCalls' | 'milliseconds'>,
): Summary<bigint> {
  const withMuses = totals.filter(({ muses }) => muses > 0n);
  const combined = (field: 'inSomeMus' | 'inEveryMus', combine: typeof union) =>
    withMuses.length === 0 ? [] : Array.from(withMuses.map((part) => part[field]).reduce(combine));

  let status = stop ?? ('complete' as Summary['status']);
  if (status === 'complete' && totals.some((part) => part.isApproximate)) status = 'approximate';
  if (status === 'complete' && totals.some((part) => part.isSatisfiable)) status = 'satisfiable';
  return {
    status,
    muses: totals.reduce((sum, { muses }) => sum + muses, 0n),
    mcses: totals.reduce((sum, { mcses }) => sum + mcses, 0n),
    // Any other conflict has a set with members, of either kind.
    hardConflict:
      (status === 'complete' || withMuses.length > 0) &&
      !totals.some((part) => part.hasSeenMembers),
    inSomeMus: combined('inSomeMus', union),
    inEveryMus: combined('inEveryMus', intersection),
    satCalls,
    milliseconds,
  };
}
