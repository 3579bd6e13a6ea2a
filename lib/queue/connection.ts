import type { Redis } from 'ioredis';
import { messageOf } from '../errors.js';
import { parseUrl } from './address.js';
import { queueError } from './errors.js';
import { LIFETIMES } from './keys.js';
import { tlsOf, type TlsOptions } from './tls.js';

export interface Connection {
  bullmq: typeof import('bullmq');
  redis: Redis;
  /** For messages: the scheme, the host and the port. */
  shown: string;
  /** Renews BullMQ's keys, which it would keep for good. */
  renewQueue: (keys: Record<string, string>) => Promise<void>;
}

/** Enough for a handshake across an ocean. */
const CONNECT_MILLISECONDS = 3000;
const RECONNECT_MILLISECONDS = 250;
/**
 * A client gives up on a command after this long, so nothing large may be sent in one. A worker
 * waits for good.
 */
export const CLIENT_PATIENCE = 10_000;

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
export async function openConnection(
  url: string,
  options: TlsOptions,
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
  const info = await checkedInfoOf(redis, parsed.shown).catch((error: unknown) => {
    redis.disconnect();
    throw error;
  });
  hasConnected = true;
  // Such a Redis evicts only keys that expire, and BullMQ cannot tell when it has lost one.
  const evictsExpiring = /^maxmemory_policy:volatile-/m.test(info);
  async function renewQueue(keys: Record<string, string>): Promise<void> {
    // Its check for stalled jobs relies on that key's own short life.
    const lasting = Object.entries(keys).filter(([name]) => name !== 'stalled-check');
    const renew = (key: string) =>
      evictsExpiring ? redis.persist(key) : redis.pexpire(key, LIFETIMES.queue);
    await Promise.all(lasting.map(([, key]) => renew(key)));
  }
  return { bullmq, redis, shown: parsed.shown, renewQueue };
}

/** Another connection to the same Redis. Its errors reach whoever waits for a command. */
export const duplicate = (redis: Redis, changes?: Parameters<Redis['duplicate']>[0]): Redis =>
  redis.duplicate(changes).on('error', () => undefined);

/** Connects, and refuses a kind of server that cannot hold the queue. */
async function checkedInfoOf(redis: Redis, shown: string): Promise<string> {
  const info = await infoOf(redis).catch((cause: unknown) => {
    const [first = cause] = cause instanceof AggregateError ? (cause.errors as unknown[]) : [];
    // A cluster refuses the number of a database before it can be asked what it is.
    if (messageOf(first).includes('not allowed in cluster mode')) return 'redis_mode:cluster';
    throw queueError(`Cannot reach Redis at ${shown}${hintFor(redis, first)}`, first);
  });
  const mode = /^(?:redis|server)_mode:(\w+)/m.exec(info)?.[1];
  if (mode !== 'cluster' && mode !== 'sentinel') return info;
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

async function infoOf(redis: Redis): Promise<string> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<string>((resolve, reject) => {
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
  } finally {
    clearTimeout(timer);
  }
}

/** Milliseconds on the one clock that clients and workers share. */
export async function timeOf(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1e3 + Number(microseconds) / 1e3;
}
