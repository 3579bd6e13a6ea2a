import type { Chunks } from '../input/chunks.js';
import { decompress } from '../input/decompress.js';
import { memoryErrorOf } from '../input/memory.js';
import { yieldToEventLoop } from './event-loop.js';
import type { Context } from './context.js';

export interface ReadRequest {
  file: string;
  /** Leaves `sha256` empty. Loading the hash function takes longer than reading most files. */
  skipsHash?: boolean;
}

/** Has `reader` take a job's unpacked input to its end, and adds the hash of that. */
export async function readUnpacked<File extends object>(
  { file, skipsHash }: ReadRequest,
  context: Context,
  reader: (input: Chunks) => Promise<File>,
): Promise<File & { sha256: string }> {
  const hash = skipsHash ? undefined : (await import('node:crypto')).createHash('sha256');
  async function* unpacked(): Chunks {
    for await (const chunk of decompress(context.input(), file)) {
      // A small archive can unpack to a great deal without ever waiting for its source.
      await yieldToEventLoop();
      context.beat();
      hash?.update(chunk);
      yield chunk;
    }
  }
  try {
    return { ...(await reader(unpacked())), sha256: hash?.digest('hex') ?? '' };
  } catch (error) {
    throw memoryErrorOf(error, file) ?? error;
  }
}
