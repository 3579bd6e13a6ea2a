// What lies in Redis. A key expires unless someone who needs it renews it.

export const QUEUE = { prefix: 'muskit', name: 'jobs' };

/** In milliseconds. */
export const LIFETIMES = {
  /** Of a job's keys: for so long can a client be silent before its work is dropped. */
  lease: 30_000,
  /** Of a formula or a model, which the next call may want again. */
  input: 3_600_000,
  /** Of BullMQ's own keys. A task outlasts its lease, so that a worker can end it in order. */
  queue: 3_600_000,
};

/** Often enough that several renewals can fail in a row. */
export const RENEWAL_MILLISECONDS = 5000;

/** There while any worker is connected. */
export const WORKER_KEY = `${QUEUE.prefix}:worker`;

/** Set by a worker that has nothing to do, and taken by the part that splits for it. */
export const IDLE_KEY = `${QUEUE.prefix}:idle`;

export const inputKey = (hash: string): string => `${QUEUE.prefix}:input:${hash}`;

export function leaseKeys(id: string) {
  const lease = `${QUEUE.prefix}:run:${id}`;
  return {
    /** Workers stop when it is gone. */
    lease,
    /** A stream of the messages that the client has yet to read. */
    messages: `${lease}:messages`,
    /** For each task, what it has come to require by splitting. */
    required: `${lease}:required`,
    /** The first MUSes, which a part need not find again. */
    history: `${lease}:history`,
  };
}
