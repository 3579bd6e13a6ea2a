import { MOST_WAITING_ITEMS } from './protocol.js';

/** Those that wait, the one that the consumer holds, and three that may be sent without room. */
const BUFFERS = MOST_WAITING_ITEMS + 4;

/** Shared memory for lines of results, used in turn. Fresh memory would cost a page fault for every 4 kB. */
export class BufferRing {
  readonly #buffers: Uint8Array[] = [];
  #turn = 0;

  next(bytes: number): Uint8Array {
    this.#turn = (this.#turn + 1) % BUFFERS;
    const buffer = this.#buffers[this.#turn];
    if (buffer && buffer.length >= bytes) return buffer;
    return (this.#buffers[this.#turn] = new Uint8Array(new SharedArrayBuffer(2 * bytes)));
  }
}
