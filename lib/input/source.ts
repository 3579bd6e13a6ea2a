import { open, stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { argumentError, messageOf, MuskitError } from '../errors.js';
import type { Chunks } from './chunks.js';
import { memoryErrorOf } from './memory.js';
import { readPipe } from './pipe.js';

/** A path, a file URL, the bytes of a file, or a stream of them. */
export type Source = string | URL | Uint8Array | AsyncIterable<Uint8Array | string>;

/** Large enough that a trip to the worker costs nothing, small enough to stop within a few ms. */
const CHUNK = 1 << 19;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

/** What messages call a source, and its bytes in pieces that can be sent to another thread. */
export function openSource(source: Source, name?: string): { name: string; chunks: Chunks } {
  if (typeof source === 'string' || source instanceof URL) {
    const path = pathOf(source);
    const ending = new AbortController();
    const chunks = explained(readPath(path, ending.signal), name ?? path);
    return { name: name ?? path, chunks: closing(chunks, ending.abort.bind(ending)) };
  }
  if (source instanceof Uint8Array) return { name: name ?? 'buffer', chunks: copies([source]) };
  if (!(Symbol.asyncIterator in Object(source))) {
    throw argumentError('source', 'a path, a buffer or a stream', source);
  }
  const { path } = source as { path?: unknown };
  name ??= typeof path === 'string' ? path : 'stream';
  // Nothing reads the stream until a worker is free; an error before then must wait for that.
  (source as Partial<NodeJS.EventEmitter>).on?.('error', () => undefined);
  const destroy = () => {
    // One that has ended may still be open for writing, as a socket is.
    const stream = source as Partial<Readable>;
    if (stream.readableEnded === false) stream.destroy?.();
  };
  return { name, chunks: closing(explained(copies(source), name), destroy) };
}

/** A generator's `return` waits behind a pending `next`, which a silent stream never answers. */
function closing(chunks: Chunks, endWait: () => void): Chunks {
  const iterator = chunks[Symbol.asyncIterator]();
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => iterator.next(),
      async return() {
        endWait();
        return (await iterator.return?.()) ?? { done: true, value: undefined };
      },
    }),
  };
}

function pathOf(source: string | URL): string {
  if (source instanceof URL && source.protocol === 'file:') return fileURLToPath(source);
  if (typeof source === 'string' && !source.includes('\n')) return source;
  throw argumentError('source', 'a path or a file URL (pass text as a Buffer)', String(source));
}

async function* readPath(path: string, signal: AbortSignal): Chunks {
  if ((await stat(path)).isFIFO()) {
    yield* copies(readPipe(path, signal));
    return;
  }
  const file = await open(path);
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafeSlow(CHUNK), 0, CHUNK);
      if (bytesRead === 0) return;
      yield bytesRead === CHUNK ? buffer : new Uint8Array(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

async function* copies(pieces: Iterable<unknown> | AsyncIterable<unknown>): Chunks {
  for await (const piece of pieces) {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
    if (!(bytes instanceof Uint8Array)) throw argumentError('each chunk', 'bytes or text', piece);
    for (let start = 0; start < bytes.length; start += CHUNK) {
      yield new Uint8Array(bytes.subarray(start, start + CHUNK));
    }
  }
}

async function* explained(chunks: Chunks, name: string): Chunks {
  try {
    yield* chunks;
  } catch (cause) {
    if (cause instanceof MuskitError) throw cause;
    const lack = memoryErrorOf(cause, name);
    if (lack) throw lack;
    const reason = REASONS[(cause as { code?: string } | null)?.code ?? ''] ?? messageOf(cause);
    throw new MuskitError('ERR_MUSKIT_READ', `${name}: cannot be read: ${reason}`, { cause });
  }
}
