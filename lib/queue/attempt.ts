import type { Redis } from 'ioredis';
import { checkOptions, controlsOf } from '../api/options.js';
import type { Problem } from '../api/problem.js';
import { MuskitError } from '../errors.js';
import type { Controls } from '../runtime/job.js';
import type { Outcome } from '../runtime/protocol.js';
import { startJob } from '../runtime/start.js';
import { callNamed, checkDataOptions } from './calls.js';
import { timeOf } from './connection.js';
import { queueError } from './errors.js';
import { unpack, type Input } from './inputs.js';
import { fromJson, PROTOCOL, type Body, type Envelope, type Options } from './messages.js';
import { CANCELLED, Outbox } from './outbox.js';
import { repeat } from './repeat.js';
import { servePart } from './serve-part.js';
import { download } from './transfer.js';

/** What an attempt has of its worker. */
export interface WorkerState {
  redis: Redis;
  /** Chosen by whoever runs the worker, never by a task. */
  own: { smtSolver?: string; memoryLimit?: number };
  /** The latest input, since the parts of one enumeration come in a row. */
  cached?: { hash: string; input: Input };
  claimIdleWorker: () => Promise<boolean>;
  onError: (error: unknown) => void;
}

/** How soon a search notices that its client has left. */
const LEASE_CHECK_MILLISECONDS = 100;

/** Their messages can name a worker's paths, and stay in its log. */
const PRIVATE_CODES = ['ERR_MUSKIT_SOLVER', 'ERR_MUSKIT_ADDON', 'ERR_MUSKIT_INTERNAL'];

/** One try at a task. It throws only if the task should be tried again. */
export async function attempt(
  task: Envelope,
  id: string,
  worker: WorkerState,
  stop: AbortController,
) {
  const { redis } = worker;
  const outbox = new Outbox(redis, task.run, id, stop);
  const watching = repeat(LEASE_CHECK_MILLISECONDS, stop.signal, async () => {
    if ((await redis.exists(outbox.keys.lease)) === 0) stop.abort(CANCELLED);
  }).catch((error: unknown) => {
    stop.abort(error);
  });
  try {
    await outbox.commit({ type: 'started' });
    const last = await serve(task, outbox, worker, stop).then(
      (outcome): Body => ({ type: 'done', outcome, memoryLimit: worker.own.memoryLimit }),
      (error: unknown) => {
        stop.signal.throwIfAborted();
        return failureOf(error, worker);
      },
    );
    await outbox.commit(last);
  } catch (error) {
    if (stop.signal.reason !== CANCELLED) throw error;
  } finally {
    stop.abort(CANCELLED);
    await watching;
  }
}

function failureOf(error: unknown, worker: WorkerState): Body {
  const code = error instanceof MuskitError ? error.code : 'ERR_MUSKIT_INTERNAL';
  if (error instanceof MuskitError && !PRIVATE_CODES.includes(code)) {
    return { type: 'failed', code, message: error.message };
  }
  worker.onError(error);
  return { type: 'failed', code, message: 'The job failed on its worker, whose log has the cause' };
}

async function serve(
  { protocol, call, inputs, part, deadline, ...task }: Envelope,
  outbox: Outbox,
  worker: WorkerState,
  stop: AbortController,
): Promise<Outcome<unknown>> {
  if (protocol !== PROTOCOL) {
    throw queueError('The client and the worker have versions of muskit that do not fit');
  }
  const { redis, own } = worker;
  const { signal } = stop;
  const known = callNamed(call);
  const given = Object(task.options) as Options;
  checkDataOptions(given);
  checkOptions(given, known.checks);
  const options = { ...given, ...own, signal };
  const controls: Controls = {
    ...controlsOf(options),
    onProgress: (progress) => {
      outbox.offer({ type: 'progress', progress });
    },
    // The outcome tells the client, which has the results that belong in the error.
    onMemoryLimit: () => undefined,
  };
  const [hash = '', secondHash] = inputs;
  const input = await inputOf(hash, worker, signal);
  if (call === 'enumerate' && part) {
    const { claimIdleWorker } = worker;
    return servePart(input as Problem, options, controls, part, { outbox, stop, claimIdleWorker });
  }
  const second = secondHash && fromJson(String(await download(redis, secondHash, signal)));
  const plan = await known.plan(input, options, second);
  if (deadline !== undefined) controls.timeout = Math.max(0, deadline - (await timeOf(redis)));
  return startJob(plan, controls).result(
    ({ outcomes }) => outcomes[0] as Outcome<unknown>,
    (item) => outbox.send({ type: 'item', item }),
  );
}

async function inputOf(hash: string, worker: WorkerState, signal: AbortSignal): Promise<Input> {
  if (worker.cached?.hash === hash) return worker.cached.input;
  const bytes = await download(worker.redis, hash, signal);
  const input = await unpack(bytes, { signal, memoryLimit: worker.own.memoryLimit });
  worker.cached = { hash, input };
  return input;
}
