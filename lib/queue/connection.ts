import type { Redis } from 'ioredis';
import { messageOf } from '../errors.js';
import { parseUrl } from './address.js';
import { queueError } from './errors.js';
import { tlsOf, type ConnectOptions } from './tls.js';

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

/** Fails at once if Redis cannot be reached. A connection that breaks later is made again. */
export async function connect(
  url: string,
  options: ConnectOptions,
  role: 'client' | 'worker',
): Promise<Connection> {
  const parsed = parseUrl(url);
  const tls = tlsOf(parsed, options);
  const { bullmq, Redis } = await loadPeers();
  let hasConnected = false;
  const redis = new Redis({
    ...parsed.address,
    tls,
    lazyConnect: true,
    protocol: 2,
    maxRetriesPerRequest: null,
    disconnectTimeout: 0,
    commandTimeout: role === 'client' ? CLIENT_PATIENCE : undefined,
    retryStrategy: () => (hasConnected ? RECONNECT_MILLISECONDS : null),
  });
  try {
    await checkServer(redis, parsed.shown);
  } catch (error) {
    redis.disconnect();
    throw error;
  }
  hasConnected = true;
  return { bullmq, redis };
}

/** Connects, and refuses a kind of server that cannot hold the queue. */
async function checkServer(redis: Redis, shown: string): Promise<void> {
  const mode = await modeOf(redis).catch((cause: unknown) => {
    const [first = cause] = cause instanceof AggregateError ? (cause.errors as unknown[]) : [];
    // A cluster refuses the number of a database before it can be asked what it is.
    if (messageOf(first).includes('not allowed in cluster mode')) return 'cluster';
    throw queueError(`Cannot reach Redis at ${shown}${hintFor(redis, first)}`, first);
  });
  if (mode !== 'cluster' && mode !== 'sentinel') return;
  const [kind, remedy] =
    mode === 'cluster'
      ? ['a node of a Redis Cluster', 'use a Redis without cluster mode']
      : ['a Redis Sentinel', 'give the address of its master'];
  throw queueError(`${shown} is ${kind}, which the queue does not support; ${remedy}`);
}

/** A server that expects another kind of connection hangs up or stays silent, and gives no reason. */
function hintFor({ options: { tls } }: Redis, cause: unknown): string {
  const isUnexplained = /ECONNRESET|EPIPE|is closed|no answer|alert|wrong version/;
  if (!isUnexplained.test(messageOf(cause))) return '';
  return tls
    ? ' (check that the port has TLS, and whether it needs a client certificate)'
    : ' (if the port has TLS, use rediss://)';
}

async function modeOf(redis: Redis): Promise<string | undefined> {
  let timer: NodeJS.Timeout | undefined;
  try {
    const info = await new Promise<string>((resolve, reject) => {
      timer = setTimeout(() => {
        reject(new Error(`no answer within ${CONNECT_MILLISECONDS / 1000} s`));
      }, CONNECT_MILLISECONDS);
      // The listener stays: later errors reach whoever waits for a command.
      redis
        .on('error', reject)
        .connect()
        .then(() => redis.info())
        .then(resolve, reject);
    });
    return /^(?:redis|server)_mode:(\w+)/m.exec(info)?.[1];
  } finally {
    clearTimeout(timer);
  }
}

/** Milliseconds on the one clock that clients and workers share. */
export async function timeOf(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1e3 + Number(microseconds) / 1e3;
}
