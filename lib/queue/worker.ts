import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from 'bullmq';
import { checkOptions, JOB_CHECKS, ofType, wholeNumberFrom } from '../api/options.js';
import { MOST_THREADS } from '../runtime/pool.js';
import { attempt, type WorkerState } from './attempt.js';
import { duplicate, openConnection } from './connection.js';
import { withoutPassword } from './errors.js';
import { IDLE_KEY, QUEUE, RENEWAL_MILLISECONDS, WORKER_KEY } from './keys.js';
import type { Envelope } from './messages.js';
import { repeat } from './repeat.js';
import { TLS_CHECKS, type TlsOptions } from './tls.js';

/** Options of {@link startWorker}. */
export interface WorkerOptions extends TlsOptions {
  /** How many jobs it serves at once, each on one thread; 1 by default. */
  jobs?: number;
  /** For every job that needs one: `embedded`, or the name or path of a z3 or a cvc5. */
  smtSolver?: string;
  /** The most bytes that each job may take. Past them it fails with `ERR_MUSKIT_MEMORY`. */
  memoryLimit?: number;
  /** Milliseconds of silence after which it counts as dead and its jobs are retried; 5,000. */
  stallTimeout?: number;
  /** Hears of a lost connection, and of failures whose cause is kept from the client. */
  onError?: (error: unknown) => void;
}

/** What {@link startWorker} gives. It keeps the process alive until it is closed. */
export interface QueueWorker extends AsyncDisposable {
  /** Stops its searches, hands their jobs back to the queue, and disconnects. */
  close(): Promise<void>;
}

const CHECKS = {
  memoryLimit: JOB_CHECKS.memoryLimit,
  ...TLS_CHECKS,
  jobs: wholeNumberFrom(1, MOST_THREADS),
  smtSolver: ofType('string'),
  stallTimeout: wholeNumberFrom(100, 2 ** 30),
  onError: ofType('function'),
};

/** A job that has outlived more workers than this is probably what kills them. */
const MOST_STALLS = 5;
/** How often a worker with nothing to do says so. */
const IDLE_MILLISECONDS = 100;
/** How often any worker shows that it is there. */
const PRESENCE_MILLISECONDS = 700;
/** Closing waits no longer for a Redis that is away; the jobs then count as stalled. */
const CLOSE_MILLISECONDS = 3000;

/** Serves the jobs of any client of this Redis. It resolves when it is ready for them. */
export async function startWorker(url: string, options: WorkerOptions = {}): Promise<QueueWorker> {
  checkOptions(options, CHECKS);
  const { jobs = 1, smtSolver, memoryLimit, stallTimeout = 5000, onError: listener } = options;
  const onError = (error: unknown) => listener?.(withoutPassword(error));
  const { bullmq, redis, renewQueue } = await openConnection(url, options, 'worker');
  // BullMQ has the first connection to itself, so that no result delays the renewal of a lock.
  const forResults = duplicate(redis);
  const running = new Map<AbortController, string>();
  const closing = new AbortController();

  async function process(job: Job<Envelope | null>, token?: string): Promise<void> {
    const { id = '', data: task } = job;
    // Without a lease there is nobody to tell what is wrong with the task.
    if (typeof task?.run !== 'string') return;
    const stop = new AbortController();
    if (closing.signal.aborted) stop.abort();
    running.set(stop, id);
    try {
      await attempt(task, id, state, stop);
    } catch (error) {
      if (!closing.signal.aborted) throw error;
      await job.moveToWait(token);
      throw new bullmq.WaitingError();
    } finally {
      running.delete(stop);
    }
  }

  const worker = new bullmq.Worker(QUEUE.name, process, {
    connection: redis,
    prefix: QUEUE.prefix,
    concurrency: jobs,
    lockDuration: stallTimeout,
    stalledInterval: Math.ceil(stallTimeout / 4),
    maxStalledCount: MOST_STALLS,
  });
  const state: WorkerState = {
    redis: forResults,
    own: { smtSolver, memoryLimit },
    onError,
    claimIdleWorker: async () =>
      (await redis.del(IDLE_KEY)) === 1 && (await redis.llen(worker.toKey('wait'))) === 0,
  };
  const renew = () => renewQueue(worker.keys).catch(onError);
  const showPresence = () =>
    redis.set(WORKER_KEY, 1, 'PX', 3 * PRESENCE_MILLISECONDS).catch(onError);
  worker.on('error', onError).on('completed', () => void renew());
  worker.on('failed', (_, error) => {
    onError(error);
    void renew();
  });
  // Another worker has that job by now, or soon will.
  worker.on('lockRenewalFailed', (ids) => {
    for (const [stop, id] of running) if (ids.includes(id)) stop.abort();
  });
  void repeat(RENEWAL_MILLISECONDS, closing.signal, renew);
  void repeat(PRESENCE_MILLISECONDS, closing.signal, showPresence);
  void repeat(IDLE_MILLISECONDS, closing.signal, async () => {
    if (running.size < jobs) await redis.set(IDLE_KEY, 1, 'PX', IDLE_MILLISECONDS).catch(onError);
  });

  async function shutDown(): Promise<void> {
    closing.abort();
    const ended = worker.close().then(renew).catch(onError);
    for (const stop of running.keys()) stop.abort();
    await Promise.race([ended, sleep(CLOSE_MILLISECONDS, undefined, { ref: false })]);
    void worker.disconnect().catch(() => undefined);
    redis.disconnect();
    forResults.disconnect();
  }
  let closed: Promise<void> | undefined;
  const close = () => (closed ??= shutDown());
  await worker.waitUntilReady();
  await Promise.all([renew(), showPresence()]);
  return { close, [Symbol.asyncDispose]: close };
}
