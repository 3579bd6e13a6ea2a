// Inputs go to Redis and back in pieces, so that no command takes long on a slow link. All but the
// smallest get a connection of their own, on which no renewal of a lock or a lease waits.

import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { duplicate } from './connection.js';
import { queueError } from './errors.js';
import { inputKey, LIFETIMES } from './keys.js';

/** With so many under way, a link of 0.5 Mbit/s stays within a client's patience. */
const [PIECE_BYTES, PIECES_UNDER_WAY] = [1 << 17, 4];

/**
 * Writes a piece into a draft, which becomes the input with its last. A piece may come twice, as
 * ioredis sends again what a broken connection left unconfirmed. Gives 0 if the draft is lost.
 */
const STORE_PIECE = `
local draft, input, offset = KEYS[1], KEYS[2], tonumber(ARGV[1])
if redis.call('PEXPIRE', input, ARGV[5]) == 1 then
  redis.call('DEL', draft)
  return 1
end
if redis.call('STRLEN', draft) < offset then return 0 end
if redis.call('SETRANGE', draft, offset, ARGV[2]) < tonumber(ARGV[3]) then
  return redis.call('PEXPIRE', draft, ARGV[4])
end
redis.call('RENAME', draft, input)
return redis.call('PEXPIRE', input, ARGV[5])`;

const lostError = () => queueError('Redis no longer has the input; is it evicting keys?');

async function hashOf(bytes: Buffer): Promise<string> {
  return Buffer.from(await crypto.subtle.digest('SHA-256', bytes)).toString('hex');
}

/** Stores an input under its hash unless Redis has it already, and gives the hash. */
export async function upload(redis: Redis, bytes: Buffer, signal: AbortSignal): Promise<string> {
  const hash = await hashOf(bytes);
  const [key, draft] = [inputKey(hash), inputKey(randomUUID())];
  if (await redis.pexpire(key, LIFETIMES.input)) return hash;
  await inPieces(redis, 0, bytes.length, signal, async (connection, offset) => {
    const piece = bytes.subarray(offset, offset + PIECE_BYTES);
    const values = [offset, piece, bytes.length, LIFETIMES.lease, LIFETIMES.input];
    if (!(await connection.eval(STORE_PIECE, 2, draft, key, ...values))) throw lostError();
  });
  return hash;
}

export async function download(redis: Redis, hash: string, signal: AbortSignal): Promise<Buffer> {
  const key = inputKey(hash);
  const pieceAt = (connection: Redis, offset: number) =>
    connection.getrangeBuffer(key, offset, offset + PIECE_BYTES - 1);
  const [length, first] = await Promise.all([redis.strlen(key), pieceAt(redis, 0)]);
  if (first.length === 0) throw lostError();
  const bytes = Buffer.alloc(length);
  await inPieces(redis, first.copy(bytes), length, signal, async (connection, offset) => {
    if ((await pieceAt(connection, offset)).copy(bytes, offset) === 0) throw lostError();
  });
  if ((await hashOf(bytes)) !== hash) throw queueError('The input in Redis does not fit its hash');
  return bytes;
}

/** Calls `move` for the pieces from `start` to `end`, in order, without waiting for each. */
async function inPieces(
  shared: Redis,
  start: number,
  end: number,
  signal: AbortSignal,
  move: (connection: Redis, offset: number) => Promise<void>,
): Promise<void> {
  signal.throwIfAborted();
  const own = end - start > PIECE_BYTES ? duplicate(shared) : undefined;
  const hangUp = () => own?.disconnect();
  let next = start;
  async function moveRest(): Promise<void> {
    while (next < end) {
      const offset = next;
      next += PIECE_BYTES;
      await move(own ?? shared, offset);
    }
  }
  signal.addEventListener('abort', hangUp);
  try {
    await Promise.all(Array.from({ length: PIECES_UNDER_WAY }, moveRest));
  } finally {
    next = end;
    signal.removeEventListener('abort', hangUp);
    hangUp();
  }
}
