import type { Redis } from 'ioredis';
import { MuskitError } from '../errors.js';
import { queueError } from './errors.js';

export interface Connection {
  bullmq: typeof import('bullmq');
  redis: Redis;
}

/** Enough for a handshake across an ocean. */
const CONNECT_MILLISECONDS = 3000;
const RECONNECT_MILLISECONDS = 250;
/** A client gives up on a Redis that is away or silent for this long. A worker waits for good. */
const CLIENT_PATIENCE = 10_000;

/** The peers are optional, so nothing loads them before this. */
async function loadPeers() {
  try {
    const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]);
    return { bullmq, Redis };
  } catch (cause) {
    const remedy = 'The queue needs two more packages; run "npm install bullmq ioredis"';
    throw queueError(remedy, cause);
  }
}

/** For messages, which must not show a password. */
function addressOf(url: unknown): string {
  const parsed = typeof url === 'string' && URL.canParse(url) ? new URL(url) : undefined;
  if (parsed?.hostname && /^rediss?:$/.test(parsed.protocol) && /^\/?\d*$/.test(parsed.pathname)) {
    return `${parsed.protocol}//${parsed.host}`;
  }
  const form = 'redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or the same with rediss://';
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', `Expected the address of Redis as ${form}`);
}

/** Fails at once if Redis cannot be reached. A connection that breaks later is made again. */
export async function connect(url: string, role: 'client' | 'worker'): Promise<Connection> {
  const address = addressOf(url);
  const { bullmq, Redis } = await loadPeers();
  let hasConnected = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    protocol: 2,
    maxRetriesPerRequest: null,
    disconnectTimeout: 0,
    commandTimeout: role === 'client' ? CLIENT_PATIENCE : undefined,
    retryStrategy: () => (hasConnected ? RECONNECT_MILLISECONDS : null),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => {
        reject(new Error(`no answer within ${CONNECT_MILLISECONDS / 1000} s`));
      }, CONNECT_MILLISECONDS);
      // The listener stays: later errors reach whoever waits for a command.
      redis.on('error', reject).connect().then(resolve, reject);
    });
  } catch (cause) {
    redis.disconnect();
    const [first = cause] = cause instanceof AggregateError ? (cause.errors as unknown[]) : [];
    throw queueError(`Cannot reach Redis at ${address}`, first);
  } finally {
    clearTimeout(timer);
  }
  hasConnected = true;
  return { bullmq, redis };
}

/** Milliseconds on the one clock that clients and workers share. */
export async function timeOf(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1e3 + Number(microseconds) / 1e3;
}
