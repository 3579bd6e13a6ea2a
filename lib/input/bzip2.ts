// The package's own stream unpacks all that it has in one call, which for a few kB can be many GB.
// So its block decoder is driven from here, one block for each piece that is asked for.

import { createRequire } from 'node:module';
import { inPackage } from '../native/installation.js';
import type { Chunks } from './chunks.js';

interface Bits {
  bytesRead: number;
}

interface BlockDecoder {
  /** Starts a stream, and gives its block size in units of 100,000 bytes. */
  header(bits: Bits): number;
  /** Gives the stream's checksum so far, or null at its end. */
  decompress(
    bits: Bits,
    write: (byte: number) => void,
    table: Int32Array,
    size: number,
    checksum: number,
  ): number | null;
}

/** The decoder cannot wait for input, so this much is read ahead: more than any packed block. */
const LOOKAHEAD = 5 << 19;
const PIECE = 1 << 18;

export async function* bunzip2(input: Chunks): Chunks {
  const require = createRequire(inPackage('package.json'));
  const decoder = require('unbzip2-stream/lib/bzip2.js') as BlockDecoder;
  const bitsOf = require('unbzip2-stream/lib/bit_iterator.js') as (next: () => Uint8Array) => Bits;
  const queue: Uint8Array[] = [];
  let received = 0;
  let bits: Bits | undefined;
  let table = new Int32Array();
  let checksum: number | null = null;

  function take(): Uint8Array {
    const chunk = queue.shift();
    if (!chunk) throw new Error('it ends inside a block');
    return chunk;
  }

  function* unpackAllBut(ahead: number): Generator<Uint8Array> {
    while (received - (bits?.bytesRead ?? 0) > ahead) {
      bits ??= bitsOf(take);
      if (checksum === null) table = new Int32Array(100_000 * decoder.header(bits));
      const output = new Pieces();
      checksum = decoder.decompress(bits, output.write, table.fill(0), table.length, checksum ?? 0);
      yield* output.all();
    }
  }

  for await (const chunk of input) {
    if (chunk.length > 0) queue.push(chunk);
    received += chunk.length;
    yield* unpackAllBut(LOOKAHEAD);
  }
  yield* unpackAllBut(0);
  if ((checksum as number | null) !== null) throw new Error('its end mark is missing');
}

class Pieces {
  readonly #full: Uint8Array[] = [];
  #piece = new Uint8Array(PIECE);
  #length = 0;

  readonly write = (byte: number): void => {
    this.#piece[this.#length++] = byte;
    if (this.#length < PIECE) return;
    this.#full.push(this.#piece);
    this.#piece = new Uint8Array(PIECE);
    this.#length = 0;
  };

  all(): Uint8Array[] {
    return [...this.#full, this.#piece.subarray(0, this.#length)];
  }
}
