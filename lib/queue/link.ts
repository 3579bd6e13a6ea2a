import { connect } from './connection.js';
import { fromRedis } from './errors.js';
import { QUEUE, renewQueue } from './keys.js';
import type { Order } from './messages.js';
import { closedError, type Link } from './ticket.js';
import type { ConnectOptions } from './tls.js';

/** BullMQ logs each change of a job. Nothing here reads that log. */
const EVENTS_KEPT = 100;

export async function openLink(url: string, options: ConnectOptions = {}): Promise<Link> {
  const { bullmq, redis } = await connect(url, options, 'client');
  const queue = new bullmq.Queue<Order>(QUEUE.name, {
    connection: redis,
    prefix: QUEUE.prefix,
    streams: { events: { maxLen: EVENTS_KEPT } },
  });
  // Errors reach the calls that they concern.
  queue.on('error', () => undefined);
  const link = { redis, queue, tickets: new Set(), isClosed: false } satisfies Link;
  try {
    await queue.waitUntilReady();
    return link;
  } catch (error) {
    await closeLink(link);
    throw fromRedis(error);
  }
}

/** Runs that are still open fail. */
export async function closeLink(link: Link): Promise<void> {
  const { redis, queue, tickets } = link;
  if (link.isClosed) return;
  link.isClosed = true;
  await Promise.all(Array.from(tickets, (ticket) => ticket.fail(closedError())));
  if (redis.status === 'ready') await renewQueue(redis, queue.keys).catch(() => undefined);
  await queue.close().catch(() => undefined);
  redis.disconnect();
}
