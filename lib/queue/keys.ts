// What lies in Redis. Every key expires unless someone who needs it renews it.

import type { Redis } from 'ioredis';

export const QUEUE = { prefix: 'muskit', name: 'jobs' };

/** In milliseconds. */
export const LIFETIMES = {
  /** Of a run's keys: for so long can a client be silent before its work is dropped. */
  run: 30_000,
  /** Of a formula or a model, which the next call may want again. */
  input: 3_600_000,
  /** Of BullMQ's own keys. A job outlasts its run, so that a worker can end it in order. */
  queue: 3_600_000,
};

/** Often enough that several renewals can fail in a row. */
export const RENEWAL_MILLISECONDS = 5000;

/** Set by a worker that has nothing to do, and taken by the part that splits for it. */
export const IDLE_KEY = `${QUEUE.prefix}:idle`;

export const inputKey = (hash: string): string => `${QUEUE.prefix}:input:${hash}`;

export function runKeys(run: string) {
  const lease = `${QUEUE.prefix}:run:${run}`;
  return {
    /** Workers stop when it is gone. */
    lease,
    /** A stream of the messages that the client has yet to read. */
    messages: `${lease}:messages`,
    /** For each job, what it has come to require by splitting. */
    required: `${lease}:required`,
    /** The first MUSes, which a part need not find again. */
    earlier: `${lease}:earlier`,
  };
}

/** BullMQ would keep its counters and lists for good. */
export async function renewQueue(redis: Redis, keys: Record<string, string>): Promise<void> {
  // Its check for stalled jobs relies on that key's own short life.
  const lasting = Object.entries(keys).filter(([name]) => name !== 'stalled-check');
  await Promise.all(lasting.map(([, key]) => redis.pexpire(key, LIFETIMES.queue)));
}
