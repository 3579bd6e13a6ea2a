import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import { MuskitError, type ErrorCode } from '../errors.js';
import type { Connection } from './connection.js';
import { fromRedis, queueError } from './errors.js';
import { Inbox, type Delivery } from './inbox.js';
import { inputKey, leaseKeys, LIFETIMES, RENEWAL_MILLISECONDS, WORKER_KEY } from './keys.js';
import { PROTOCOL, type Envelope, type QueuedTask } from './messages.js';
import { repeat } from './repeat.js';
import { upload } from './transfer.js';

/** What the jobs of one client share. */
export interface ClientState extends Connection {
  queue: Queue<Envelope>;
  leases: Set<Lease>;
  warn(message: string): void;
}

/** For failures of Redis or the network. A task that itself fails would only fail again. */
const BULLMQ_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: true };
/** After so many reads in a row that brought nothing, of a second each, the client says why. */
const SILENCES_BEFORE_WARNING = 3;

/** All that one job has in Redis: its tasks, and their messages. Workers stop when it ends. */
export class Lease {
  readonly #id = randomUUID();
  readonly keys = leaseKeys(this.#id);
  readonly #inbox: Inbox;
  readonly #open = new Map<string, QueuedTask>();
  readonly #end = new AbortController();
  readonly #hashes: string[] = [];
  #submitted = 0;
  #wake?: () => void;
  #closed?: Promise<void>;

  /** `onFailure` hears of a failure that no call is waiting for. */
  constructor(
    private readonly client: ClientState,
    readonly onFailure: (error: unknown) => void,
  ) {
    client.leases.add(this);
    this.#inbox = new Inbox(client.redis, this.keys.messages);
  }

  /** Whether every task has reported its end. */
  get isDone(): boolean {
    return this.#submitted > 0 && this.#open.size === 0;
  }

  /** Stores the inputs of all its tasks, and keeps them and the lease from expiring. */
  async open(inputs: Buffer[]): Promise<void> {
    const { redis } = this.client;
    await this.request(async () => {
      for (const input of inputs) this.#hashes.push(await upload(redis, input, this.#end.signal));
      if (!this.#closed) await redis.set(this.keys.lease, 1, 'PX', LIFETIMES.lease);
    });
    repeat(RENEWAL_MILLISECONDS, this.#end.signal, () => this.#renew()).catch((error: unknown) => {
      if (!this.#closed) this.onFailure(fromRedis(error));
    });
  }

  async submit(given: Omit<QueuedTask, 'inputs'>): Promise<void> {
    const jobId = `${this.#id}-${this.#submitted++}`;
    const task = { ...given, inputs: this.#hashes };
    const envelope = { ...task, protocol: PROTOCOL, run: this.#id };
    this.#open.set(jobId, task);
    await this.request(async () => {
      await this.client.queue.add(task.call, envelope, { ...BULLMQ_OPTIONS, jobId });
      await this.#renew();
    });
  }

  /** The next message and its task. Nothing when all tasks are done, or after `close`. */
  async next(): Promise<(Delivery & { task: QueuedTask }) | undefined> {
    let lost: string | undefined;
    for (let silences = 0; !this.isDone && !this.#closed;) {
      const delivery = this.#inbox.take();
      if (!delivery) {
        if ((await this.request(() => this.#inbox.fill())) !== false) continue;
        // A task's last message is written before the task goes, so this read would have had it.
        if (lost && this.#open.has(lost)) {
          throw queueError('A job was lost: too many workers died on it, or Redis dropped it');
        }
        const warns = ++silences === SILENCES_BEFORE_WARNING;
        lost = await this.request(() => this.#findLost(warns));
        continue;
      }
      const { message } = delivery;
      const task = this.#open.get(message.job);
      if (!task) continue;
      if (message.type === 'failed') {
        throw new MuskitError(message.code as ErrorCode, message.message);
      }
      if (message.type === 'done') this.#open.delete(message.job);
      return { ...delivery, task };
    }
    return undefined;
  }

  /** Asks Redis something, but gives nothing as soon as the lease is closed. One call at a time. */
  request<Value>(ask: () => Promise<Value>): Promise<Value | undefined> {
    if (this.#closed) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.#wake = () => {
        resolve(undefined);
      };
      ask().then(resolve, (error: unknown) => {
        reject(fromRedis(error));
      });
    });
  }

  /** Cancels what is left. What cannot be removed from Redis expires. */
  close(): Promise<void> {
    return (this.#closed ??= this.#cleanUp());
  }

  async #cleanUp(): Promise<void> {
    const { redis, queue, leases } = this.client;
    this.#wake?.();
    this.#end.abort();
    this.#inbox.close();
    if (redis.status === 'ready') {
      const removals = Array.from(this.#open.keys(), (id) => queue.remove(id));
      await Promise.allSettled([redis.del(Object.values(this.keys)), ...removals]);
    }
    leases.delete(this);
  }

  async #renew(): Promise<void> {
    const { redis, queue, renewQueue } = this.client;
    const tasks = Array.from(this.#open.keys(), (id) => [id, queue.toKey(id)] as const);
    const [hasLease] = await Promise.all([
      ...Object.values(this.keys).map((key) => redis.pexpire(key, LIFETIMES.lease)),
      ...this.#hashes.map((hash) => redis.pexpire(inputKey(hash), LIFETIMES.input)),
      renewQueue({ ...queue.keys, ...Object.fromEntries(tasks) }),
    ]);
    if (hasLease) return;
    const causes = `it lost its data, or heard nothing from this client for ${LIFETIMES.lease / 1000} s`;
    throw queueError(`Redis has dropped the run: ${causes}`);
  }

  /** A task that has no data, or is on none of BullMQ's lists, so that no worker will take it. */
  async #findLost(warns: boolean): Promise<string | undefined> {
    const { redis, queue } = this.client;
    const ids = [...this.#open.keys()];
    const stateOf = async (id: string) =>
      (await redis.exists(queue.toKey(id))) ? queue.getJobState(id) : 'unknown';
    const states = await Promise.all(ids.map(stateOf));
    const lost = ids[states.indexOf('unknown')];
    if (lost) await this.#renew();
    else if (warns) await this.#explainSilence(states.includes('active'));
    return lost;
  }

  async #explainSilence(isTaken: boolean): Promise<void> {
    const { client } = this;
    if (!(await client.redis.exists(WORKER_KEY))) {
      client.warn(
        `No worker serves ${client.shown}; the job waits until "muskit worker" is started`,
      );
    } else if (!isTaken) {
      client.warn(`Every worker of ${client.shown} is busy; the job waits for one`);
    }
  }
}
