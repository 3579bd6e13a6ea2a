import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { MuskitError, type ErrorCode } from '../errors.js';
import { fromRedis, queueError } from './errors.js';
import { Inbox, type Delivery } from './inbox.js';
import { hashOf } from './inputs.js';
import { inputKey, LIFETIMES, renewQueue, RENEWAL_MILLISECONDS, runKeys } from './keys.js';
import { PROTOCOL, type Order, type Task } from './messages.js';
import { repeat } from './repeat.js';

/** What the runs of one client share. */
export interface Link {
  redis: Redis;
  queue: Queue<Order>;
  tickets: Set<Ticket>;
  isClosed: boolean;
}

/** For failures of Redis or the network. A job that itself fails would only fail again. */
const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: true };

export const closedError = (): MuskitError =>
  new MuskitError('ERR_MUSKIT_STATE', 'The connection to the queue has been closed');

/** The client's side of one run: its jobs, their messages, and the lease that keeps them going. */
export class Ticket {
  readonly #run = randomUUID();
  readonly keys = runKeys(this.#run);
  readonly #inbox: Inbox;
  readonly #open = new Map<string, Task>();
  readonly #end = new AbortController();
  #jobs = 0;
  #hash = '';
  #failure?: { error: unknown };
  #wake?: () => void;
  #closed?: Promise<void>;

  constructor(
    private readonly link: Link,
    private readonly signal?: AbortSignal,
  ) {
    signal?.throwIfAborted();
    if (link.isClosed) throw closedError();
    signal?.addEventListener('abort', this.#onAbort);
    link.tickets.add(this);
    this.#inbox = new Inbox(link.redis, this.keys.messages);
  }

  /** Whether every job has reported its end. */
  get isDone(): boolean {
    return this.#jobs > 0 && this.#open.size === 0;
  }

  /** Stores the input, unless Redis has it already. */
  async open(input: Buffer): Promise<void> {
    const { redis } = this.link;
    await this.request(async () => {
      const key = inputKey((this.#hash = await hashOf(input)));
      const isStored = await redis.pexpire(key, LIFETIMES.input);
      if (!isStored) await redis.set(key, input, 'PX', LIFETIMES.input);
      if (!this.#closed) await redis.set(this.keys.lease, 1, 'PX', LIFETIMES.run);
    });
    repeat(RENEWAL_MILLISECONDS, this.#end.signal, () => this.#renew()).catch((error: unknown) => {
      void this.fail(fromRedis(error));
    });
  }

  async submit(task: Task): Promise<void> {
    const jobId = `${this.#run}-${this.#jobs++}`;
    const order = { ...task, protocol: PROTOCOL, run: this.#run, input: this.#hash };
    this.#open.set(jobId, task);
    await this.request(async () => {
      await this.link.queue.add(task.call, order, { ...JOB_OPTIONS, jobId });
      await this.#renew();
    });
  }

  /** The next message and its job's task. Nothing when all jobs are done, or after `close`. */
  async next(): Promise<(Delivery & { task: Task }) | undefined> {
    for (let lost: string | undefined; !this.isDone && !this.#closed;) {
      const delivery = this.#inbox.take();
      if (!delivery) {
        if (await this.request(() => this.#inbox.fill())) continue;
        // A job's last message is written before the job goes, so this read would have had it.
        if (lost && this.#open.has(lost)) {
          throw queueError('A job was lost: too many workers died on it, or Redis dropped it');
        }
        lost = await this.request(() => this.#findLost());
        continue;
      }
      const { message } = delivery;
      const task = this.#open.get(message.job);
      if (!task) continue;
      if (message.type === 'failed') {
        const { code, partial } = message;
        const error = new MuskitError(code as ErrorCode, message.message);
        throw partial === undefined ? error : Object.assign(error, { partial });
      }
      if (message.type === 'done') this.#open.delete(message.job);
      return { ...delivery, task };
    }
    this.check();
    return undefined;
  }

  /** Throws if the run has failed or was aborted. */
  check(): void {
    if (this.#failure) throw this.#failure.error;
  }

  /** Asks Redis something, but gives nothing as soon as the run is closed. One call at a time. */
  async request<Value>(ask: () => Promise<Value>): Promise<Value | undefined> {
    const value = await new Promise<Value | undefined>((resolve, reject) => {
      this.#wake = () => {
        resolve(undefined);
      };
      if (this.#closed) this.#wake();
      else
        ask().then(resolve, (error: unknown) => {
          reject(fromRedis(error));
        });
    });
    this.check();
    return value;
  }

  fail(error: unknown): Promise<void> {
    if (!this.#closed) this.#failure ??= { error };
    return this.close();
  }

  abandon(): void {
    void this.close();
  }

  /** Cancels what is left. What cannot be removed from Redis expires. */
  close(): Promise<void> {
    return (this.#closed ??= this.#cleanUp());
  }

  async #cleanUp(): Promise<void> {
    const { redis, queue, tickets } = this.link;
    this.#end.abort();
    this.#wake?.();
    this.#inbox.close();
    this.signal?.removeEventListener('abort', this.#onAbort);
    if (redis.status === 'ready') {
      const removals = Array.from(this.#open.keys(), (job) => queue.remove(job));
      await Promise.allSettled([redis.del(Object.values(this.keys)), ...removals]);
    }
    tickets.delete(this);
  }

  async #renew(): Promise<void> {
    const { redis, queue } = this.link;
    const jobs = Array.from(this.#open.keys(), (job) => queue.toKey(job));
    const [hasLease] = await Promise.all([
      ...Object.values(this.keys).map((key) => redis.pexpire(key, LIFETIMES.run)),
      ...jobs.map((key) => redis.pexpire(key, LIFETIMES.queue)),
      redis.pexpire(inputKey(this.#hash), LIFETIMES.input),
      renewQueue(redis, queue.keys),
    ]);
    if (hasLease) return;
    const causes = `it lost its data, or heard nothing from this client for ${LIFETIMES.run / 1000} s`;
    throw queueError(`Redis has dropped the run: ${causes}`);
  }

  async #findLost(): Promise<string | undefined> {
    const { redis, queue } = this.link;
    const jobs = [...this.#open.keys()];
    const counts = await Promise.all(jobs.map((job) => redis.exists(queue.toKey(job))));
    if (counts.includes(0)) await this.#renew();
    return jobs[counts.indexOf(0)];
  }

  readonly #onAbort = (): void => {
    void this.fail(this.signal?.reason);
  };
}
