import type { Redis } from 'ioredis';
import type { Problem } from '../api/problem.js';
import { MuskitError } from '../errors.js';
import type { Progress } from '../runtime/protocol.js';
import { callNamed, DATA_OPTIONS, refuseOption } from './calls.js';
import { timeOf } from './connection.js';
import { queueError } from './errors.js';
import { hashOf, unpack, type Input } from './inputs.js';
import { inputKey } from './keys.js';
import { PROTOCOL, type Body, type Options, type Order } from './messages.js';
import { CANCELLED, Outbox } from './outbox.js';
import { repeat } from './repeat.js';
import { servePart } from './serve-part.js';

/** What an attempt has of its worker. */
export interface Host {
  redis: Redis;
  /** Chosen by whoever runs the worker, never by a job. */
  own: { smtSolver?: string; memoryLimit?: number };
  /** The latest input, since the parts of one run come in a row. */
  cached?: { hash: string; input: Input };
  claimIdleWorker: () => Promise<boolean>;
  onError: (error: unknown) => void;
}

/** How soon a search notices that its client has left. */
const LEASE_CHECK_MILLISECONDS = 100;

/** Their messages can name a worker's paths, and stay in its log. */
const PRIVATE_CODES = ['ERR_MUSKIT_SOLVER', 'ERR_MUSKIT_ADDON', 'ERR_MUSKIT_INTERNAL'];

/** One try at a job. It throws only if the job should be tried again. */
export async function attempt(order: Order, job: string, host: Host, stop: AbortController) {
  const { redis } = host;
  const outbox = new Outbox(redis, order.run, job, stop);
  const watching = repeat(LEASE_CHECK_MILLISECONDS, stop.signal, async () => {
    if ((await redis.exists(outbox.keys.lease)) === 0) stop.abort(CANCELLED);
  }).catch((error: unknown) => {
    stop.abort(error);
  });
  try {
    await outbox.commit({ type: 'started' });
    const last = await serve(order, outbox, host, stop).then(
      (value): Body => ({ type: 'done', value }),
      (error: unknown) => {
        stop.signal.throwIfAborted();
        return failureOf(error, host);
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

function failureOf(error: unknown, host: Host): Body {
  const code = error instanceof MuskitError ? error.code : 'ERR_MUSKIT_INTERNAL';
  if (error instanceof MuskitError && !PRIVATE_CODES.includes(code)) {
    return { type: 'failed', code, message: error.message, partial: error.partial };
  }
  host.onError(error);
  return { type: 'failed', code, message: 'The job failed on its worker, whose log has the cause' };
}

async function serve(order: Order, outbox: Outbox, host: Host, stop: AbortController) {
  const { call, part, deadline } = order;
  const { signal } = stop;
  if (order.protocol !== PROTOCOL) {
    throw queueError('The client and the worker have versions of muskit that do not fit');
  }
  const options: Options = { ...host.own };
  if (call === 'minimizeInvariant') delete options.smtSolver;
  for (const [name, value] of Object.entries(Object(order.options) as Options)) {
    if (!DATA_OPTIONS.has(name)) refuseOption(name);
    options[name] = value;
  }
  options.signal = signal;
  options.onProgress = (progress: Progress) => {
    outbox.offer({ type: 'progress', progress });
  };
  const input = await inputOf(order.input, host, signal);
  if (call === 'enumerate' && part) {
    return servePart(input as Problem, options, part, outbox, stop, host.claimIdleWorker);
  }
  if (deadline !== undefined) options.timeout = Math.max(0, deadline - (await timeOf(host.redis)));
  return callNamed(call)(input, options, (item) => outbox.send({ type: 'item', item }));
}

async function inputOf(hash: string, host: Host, signal: AbortSignal): Promise<Input> {
  if (host.cached && host.cached.hash === hash) return host.cached.input;
  const bytes = await host.redis.getBuffer(inputKey(hash));
  if (!bytes) throw queueError('Redis no longer has the input; is it evicting keys?');
  if ((await hashOf(bytes)) !== hash) throw queueError('The input in Redis does not fit its hash');
  const input = await unpack(bytes, { signal, memoryLimit: host.own.memoryLimit });
  host.cached = { hash, input };
  return input;
}
