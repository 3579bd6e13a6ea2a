import { now } from '../clock.js';
import { native } from '../native/addon.js';
import { ENCODINGS, SET_TYPES, type Collector, type FlatSets } from '../native/types.js';
import { History } from '../runtime/history.js';
import type { Controls } from '../runtime/job.js';
import type { Outcome, StopReason } from '../runtime/protocol.js';
import type { Batch, Lines, Totals } from '../runtime/sink.js';
import type { EnumerationRequest } from '../runtime/tasks/enumerate.js';
import { EMPTY, everything } from '../subsets/sets.js';
import type { ResultType } from '../subsets/verify.js';
import { queueError } from './errors.js';
import type { Delivery } from './inbox.js';
import { LIFETIMES } from './keys.js';
import type { ClientState } from './lease.js';
import type { QueuedTask } from './messages.js';
import { QueueJob, type RemoteCall } from './queue-job.js';

/** The members of the MUSes that new parts are told of. More take longer to block than to find. */
const MOST_TOLD_MEMBERS = 1 << 21;
const REPORT_INTERVAL = 100;

/**
 * An enumeration on all idle workers. Its parts are disjoint, but a new or a retried part finds
 * some sets again that were sent before it began. So all sets go into a history, which drops repeats.
 */
export class QueueEnumeration extends QueueJob<'enumerate'> {
  readonly #history: History;
  /** Whether the history is the caller's, who then counts its sets. */
  readonly #isResumed: boolean;
  readonly #writer?: Collector;
  readonly #satCalls = new Map<string, number>();
  /** What the parts have said at their ends. */
  readonly #found = { isSatisfiable: false, hasSeenMembers: false, isApproximate: false };
  #isOverLimit = false;
  #remaining: number;
  #toldMembers = 0;
  #nextReport = 0;

  constructor(
    client: ClientState,
    remote: RemoteCall,
    controls: Controls,
    { history, encoding }: EnumerationRequest,
    private readonly size: number,
  ) {
    super(client, remote, { ...controls, timeout: history?.timeout ?? controls.timeout });
    this.#history = new History(history?.key);
    this.#isResumed = history !== undefined;
    this.#remaining = Number(remote.options.limit ?? Infinity);
    if (encoding === 'arrays') return;
    this.#writer = new (native().Collector)(everything(size), ENCODINGS[encoding]);
  }

  protected override async take(): Promise<Batch | Lines | undefined> {
    let item;
    try {
      return (item = await super.take());
    } finally {
      if (!item) for (const held of [this.#history, this.#writer]) held?.[Symbol.dispose]();
    }
  }

  protected override async submit(): Promise<void> {
    const { call, options } = this.remote;
    await this.#tellLaterParts(this.#history.sets.first(SET_TYPES.mus, MOST_TOLD_MEMBERS));
    // MCSes are one chain of dependent steps, and so a task of their own.
    for (const kind of options.kind === 'both' ? ['mus', 'mcs'] : [options.kind ?? 'mus']) {
      const diverse = kind === 'mus' ? options.diverse : undefined;
      const own = { ...options, kind, diverse, limit: undefined };
      await this.lease.submit({ call, options: own, part: { excluded: [], required: [] } });
    }
  }

  protected override async receive({ message, sets, task }: Delivery & { task: QueuedTask }) {
    if (message.type === 'split') await this.lease.submit({ ...task, part: message.part });
    if (message.type === 'progress') this.#satCalls.set(message.attempt, message.progress.satCalls);
    if (message.type === 'done') {
      this.#satCalls.set(message.attempt, message.outcome.satCalls);
      this.memoryLimit = message.memoryLimit ?? Infinity;
      this.#noteEnd(message.outcome as Outcome<Totals>, task.part?.excluded.length === 0);
    }
    const batch = message.type === 'sets' ? this.#newIn(message.setType, sets) : undefined;
    if (batch?.type === 'mus') await this.#tellLaterParts(batch);
    if (now() >= this.#nextReport) this.#reportProgress();
    return batch && this.#encoded(batch);
  }

  protected override lastOutcome(stop?: StopReason): Outcome<Totals> {
    const totals = this.#history.totals();
    const hasSeenMembers = totals.hasSeenMembers || this.#found.hasSeenMembers;
    const counted = { muses: 0n, mcses: 0n, inSomeMus: EMPTY, inEveryMus: EMPTY };
    const value = { ...totals, ...this.#found, hasSeenMembers, ...(this.#isResumed && counted) };
    return { value, stop, isOverLimit: this.#isOverLimit, satCalls: this.#satCallsSoFar };
  }

  get #satCallsSoFar(): number {
    return [...this.#satCalls.values()].reduce((sum, calls) => sum + calls, 0);
  }

  #noteEnd({ value, stop, isOverLimit }: Outcome<Totals>, hasWholeFormula: boolean): void {
    if (isOverLimit) {
      this.#isOverLimit = true;
      this.stop('interrupted');
      return;
    }
    if (stop || !value) throw queueError('A worker ended a part before its end');
    this.#found.isApproximate ||= value.isApproximate;
    this.#found.isSatisfiable ||= value.isSatisfiable && hasWholeFormula;
    this.#found.hasSeenMembers ||= value.hasSeenMembers;
  }

  #newIn(type: ResultType, bytes: Buffer): (Batch & FlatSets) | undefined {
    const sets = Object.hasOwn(SET_TYPES, type) && native().unpackSets(bytes, this.size);
    if (!sets) throw queueError('A message in Redis is damaged');
    const news = this.#history.addNew(type, sets, this.#remaining);
    const count = news.offsets.length - 1;
    if (this.#isResumed) this.countdown.record(sets.offsets.length - 1, count);
    if ((this.#remaining -= count) === 0) this.stop('limit');
    return count > 0 ? { type, count, ...news } : undefined;
  }

  #encoded(batch: Batch): Batch | Lines {
    const writer = this.#writer;
    if (!writer || batch.type === 'core') return batch;
    writer.addSets(batch.type === 'mus', batch.indices, batch.offsets);
    const lines = Buffer.allocUnsafe(writer.pendingBytes());
    writer.copyLines(lines);
    writer.clear();
    return { lines };
  }

  async #tellLaterParts({ indices, offsets }: FlatSets): Promise<void> {
    if (indices.length === 0 || this.#toldMembers >= MOST_TOLD_MEMBERS) return;
    this.#toldMembers += indices.length;
    const bytes = Buffer.from(native().packSets(indices, offsets));
    const key = this.lease.keys.history;
    await this.lease.request(() =>
      this.client.redis.multi().rpush(key, bytes).pexpire(key, LIFETIMES.lease).exec(),
    );
  }

  #reportProgress(): void {
    this.#nextReport = now() + REPORT_INTERVAL;
    const [muses, mcses] = [this.#history.count('mus'), this.#history.count('mcs')];
    this.report({ satCalls: this.#satCallsSoFar, milliseconds: this.milliseconds, muses, mcses });
  }
}
