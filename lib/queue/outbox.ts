import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { LIFETIMES, leaseKeys } from './keys.js';
import { toJson, type Body } from './messages.js';

/** With this many unread, a search pauses. That bounds what a slow client leaves in Redis. */
const MOST_UNREAD = 256;
/** So many messages may be under way, which hides the network's delay. */
const MOST_UNCONFIRMED = 16;
const PAUSE_MILLISECONDS = 10;

/** One step, so that a job that is over gets no new keys, and no split is kept but untold. */
const SEND = `
if redis.call('EXISTS', KEYS[1]) == 0 then return -1 end
redis.call('XADD', KEYS[2], '*', 'message', ARGV[2], 'sets', ARGV[3])
redis.call('PEXPIRE', KEYS[2], ARGV[1])
if ARGV[4] then
  redis.call('HSET', KEYS[3], ARGV[4], ARGV[5])
  redis.call('PEXPIRE', KEYS[3], ARGV[1])
end
return redis.call('XLEN', KEYS[2])`;

/** The way to the client, for one attempt at one task. */
export class Outbox {
  /** How often the client has kept it waiting. */
  pauses = 0;
  readonly keys: ReturnType<typeof leaseKeys>;
  readonly #attempt = randomUUID();
  readonly #unconfirmed: Promise<void>[] = [];
  #sequence = 0;
  #unread = 0;

  /** A message that cannot be sent aborts `stop`. */
  constructor(
    readonly redis: Redis,
    lease: string,
    readonly taskId: string,
    private readonly stop: AbortController,
  ) {
    this.keys = leaseKeys(lease);
  }

  /** Waits while the client is behind. */
  async send(body: Body, sets?: Uint8Array): Promise<void> {
    const { signal } = this.stop;
    if (this.#unread >= MOST_UNREAD) this.pauses++;
    while (this.#unread >= MOST_UNREAD) {
      await sleep(PAUSE_MILLISECONDS, undefined, { signal });
      this.#unread = await this.redis.xlen(this.keys.messages);
    }
    this.#post(body, sets);
    while (this.#unconfirmed.length > MOST_UNCONFIRMED) await this.#unconfirmed[0];
    signal.throwIfAborted();
  }

  /** For a message that may as well be left out. */
  offer(body: Body): void {
    if (this.#unread < MOST_UNREAD && this.#unconfirmed.length < MOST_UNCONFIRMED) this.#post(body);
  }

  /** Returns when Redis has this message and all before it. Later attempts get `required`. */
  async commit(body: Body, required?: number[]): Promise<void> {
    this.#post(body, undefined, required);
    await Promise.all(this.#unconfirmed);
    this.stop.signal.throwIfAborted();
  }

  #post(body: Body, sets: Uint8Array = Buffer.alloc(0), required?: number[]): void {
    if (this.stop.signal.aborted) return;
    const { taskId, keys } = this;
    const message = toJson({
      ...body,
      job: taskId,
      attempt: this.#attempt,
      sequence: this.#sequence++,
    });
    const bytes = Buffer.from(sets.buffer, sets.byteOffset, sets.length);
    const values = [LIFETIMES.lease, message, bytes];
    if (required) values.push(taskId, JSON.stringify(required));
    const sending = this.redis
      .eval(SEND, 3, keys.lease, keys.messages, keys.required, ...values)
      .then((unread) => {
        this.#unread = unread as number;
        if (this.#unread < 0) this.stop.abort(CANCELLED);
      })
      .catch((error: unknown) => {
        this.stop.abort(error);
      })
      .finally(() => void this.#unconfirmed.shift());
    this.#unconfirmed.push(sending);
  }
}

/** Why an attempt stops when its client has left. */
export const CANCELLED = new Error('The job is over');
