import { settingsOf } from '../api/options.js';
import { checkSettings, summaryOf, type ParcelSource, type Summary } from '../api/parcels.js';
import { prepare, type Prepared, type Problem } from '../api/problem.js';
import { Reported } from '../api/reported.js';
import { native } from '../native/addon.js';
import { SET_TYPES, type FlatSets } from '../native/types.js';
import { Allowance } from '../runtime/allowance.js';
import { abandonWhenDropped, LONGEST_TIMER } from '../runtime/job.js';
import { now, type StopReason } from '../runtime/protocol.js';
import type { Parcel } from '../runtime/sink.js';
import type { ResultType } from '../subsets/verify.js';
import { queueError } from './errors.js';
import { packProblem } from './inputs.js';
import { LIFETIMES } from './keys.js';
import type { Options } from './messages.js';
import type { Controls } from './remote-options.js';
import type { PartEnding } from './serve-part.js';
import { Ticket, type Link } from './ticket.js';

/** The members of the MUSes that new parts are told of. More take longer to block than to find. */
const MOST_EARLIER_MEMBERS = 1 << 21;
const REPORT_INTERVAL = 100;

/**
 * An enumeration on the queue. Its parts are disjoint, but a new or a retried part finds some sets
 * again that were sent before it began, so the client keeps them all and drops the repeats.
 */
export class RemoteParcels implements ParcelSource {
  readonly prepared: Prepared;
  summary?: Summary<bigint>;
  readonly #packed: Buffer;
  readonly #reported: Reported;
  readonly #satCalls = new Map<string, number>();
  /** What the parts have said at their ends. */
  readonly #found = { isSatisfiable: false, hasSeenMembers: false, isApproximate: false };
  #remaining: number;
  #earlierMembers = 0;
  #ticket?: Ticket;
  #stop?: StopReason;
  #allowance = new Allowance();
  #timer?: NodeJS.Timeout;
  #start = 0;
  #nextReport = 0;
  #isOver = false;

  /** The sets in `earlier` are not reported again, and time spent on them does not count. */
  constructor(
    private readonly link: Link,
    problem: Problem,
    private readonly options: Options,
    private readonly controls: Controls,
    private readonly earlier?: Reported,
  ) {
    const settings = settingsOf(options);
    checkSettings(settings);
    this.prepared = prepare(problem, settings);
    this.#packed = packProblem(this.prepared);
    this.#reported = earlier ?? new Reported();
    this.#remaining = Number(options.limit ?? Infinity);
  }

  check(): void {
    this.#ticket?.check();
  }

  async next(): Promise<Parcel | undefined> {
    if (this.#isOver) return undefined;
    let parcel: Parcel | undefined;
    try {
      if (!this.#ticket) await this.#begin();
      parcel = await this.#receive(this.#ticket as Ticket);
      if (!parcel) this.summary = this.#summarize();
      return parcel;
    } finally {
      if (!parcel) await this.#release();
    }
  }

  interrupt(): void {
    this.#end('interrupted');
  }

  async close(): Promise<void> {
    this.interrupt();
    if (this.#ticket) await this.next().catch(() => undefined);
  }

  async #begin(): Promise<void> {
    const ticket = (this.#ticket = new Ticket(this.link, this.controls.signal));
    abandonWhenDropped(this, ticket);
    this.#start = now();
    this.#allowance = new Allowance(this.controls.timeout);
    this.#watchClock();
    if (this.#stop) ticket.abandon();
    await ticket.open(this.#packed);
    await this.#share(ticket, this.#reported.history.first(SET_TYPES.mus, MOST_EARLIER_MEMBERS));
    const { kind = 'mus' } = this.options;
    // MCSes are one sequence of dependent steps, and so a part of their own.
    for (const own of kind === 'both' ? ['mus', 'mcs'] : [kind]) {
      const diverse = own === 'mus' ? this.options.diverse : undefined;
      const options = { ...this.options, kind: own, diverse, limit: undefined };
      await ticket.submit({ call: 'enumerate', options, part: { excluded: [], required: [] } });
    }
  }

  async #receive(ticket: Ticket): Promise<Parcel | undefined> {
    for (let delivery; (delivery = await ticket.next());) {
      const { message, task } = delivery;
      if (message.type === 'split') await ticket.submit({ ...task, part: message.part });
      if (message.type === 'progress') {
        this.#satCalls.set(message.attempt, message.progress.satCalls);
      }
      if (message.type === 'done') {
        const ending = message.value as PartEnding;
        this.#satCalls.set(message.attempt, ending.satCalls);
        this.#noteEnding(ending, task.part?.excluded.length === 0);
      }
      const parcel = message.type === 'sets' && this.#newIn(message.setType, delivery.sets);
      if (parcel && parcel.type === 'mus') await this.#share(ticket, parcel);
      this.#report();
      if (parcel) return parcel;
    }
    return undefined;
  }

  #noteEnding({ status, hardConflict }: PartEnding, hasWholeFormula: boolean): void {
    if (status === 'approximate') this.#found.isApproximate = true;
    else if (status === 'satisfiable') this.#found.isSatisfiable ||= hasWholeFormula;
    else if (status !== 'complete') throw queueError('A worker ended a part before its end');
    if (!hardConflict) this.#found.hasSeenMembers = true;
  }

  #newIn(type: ResultType, bytes: Buffer): ({ type: ResultType } & FlatSets) | undefined {
    const sets = Object.hasOwn(SET_TYPES, type) && native().unpackSets(bytes, this.prepared.size);
    if (!sets) throw queueError('A message in Redis is damaged');
    const news = this.#reported.addNew(type, sets, this.#remaining);
    const count = news.offsets.length - 1;
    if (this.earlier) this.#allowance.record(sets.offsets.length - 1, count);
    if ((this.#remaining -= count) === 0) this.#end('limit');
    return count > 0 ? { type, ...news } : undefined;
  }

  /** Tells the parts that start later of these MUSes. */
  async #share(ticket: Ticket, { indices, offsets }: FlatSets): Promise<void> {
    if (indices.length === 0 || this.#earlierMembers >= MOST_EARLIER_MEMBERS) return;
    this.#earlierMembers += indices.length;
    const bytes = Buffer.from(native().packSets(indices, offsets));
    const key = ticket.keys.earlier;
    await ticket.request(() =>
      this.link.redis.multi().rpush(key, bytes).pexpire(key, LIFETIMES.run).exec(),
    );
  }

  #cost(): { satCalls: number; milliseconds: number } {
    const satCalls = [...this.#satCalls.values()].reduce((sum, calls) => sum + calls, 0);
    return { satCalls, milliseconds: now() - this.#start };
  }

  #report(): void {
    if (now() < this.#nextReport) return;
    this.#nextReport = now() + REPORT_INTERVAL;
    const [muses, mcses] = [this.#reported.count('mus'), this.#reported.count('mcs')];
    this.controls.onProgress?.({ ...this.#cost(), muses, mcses });
  }

  #summarize(): Summary<bigint> {
    const totals = this.#reported.totals();
    const hasSeenMembers = totals.hasSeenMembers || this.#found.hasSeenMembers;
    const stop = this.#stop ?? (this.#ticket?.isDone ? undefined : 'interrupted');
    return summaryOf([{ ...totals, ...this.#found, hasSeenMembers }], stop, this.#cost());
  }

  #watchClock(): void {
    const { left } = this.#allowance;
    if (left <= 0) this.#end('timeout');
    else if (left <= LONGEST_TIMER)
      this.#timer = setTimeout(() => {
        this.#watchClock();
      }, left).unref();
  }

  #end(reason: StopReason): void {
    if (!this.#ticket?.isDone) this.#stop ??= reason;
    this.#ticket?.abandon();
  }

  async #release(): Promise<void> {
    this.#isOver = true;
    clearTimeout(this.#timer);
    if (!this.earlier) this.#reported[Symbol.dispose]();
    await this.#ticket?.close();
  }
}
