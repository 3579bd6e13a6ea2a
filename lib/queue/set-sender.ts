import { native } from '../native/addon.js';
import type { Batch } from '../runtime/sink.js';
import type { Outbox } from './outbox.js';

/** A message costs a worker, Redis and the client about as much as this many members do. */
const FULL_MEMBERS = 30_000;

/** Gathers small batches into one message. */
export class SetSender {
  #type: Batch['type'] = 'mus';
  #batches: Batch[] = [];
  #members = 0;
  #hasSent = false;

  constructor(private readonly outbox: Outbox) {}

  /** The first batch goes at once. */
  async add(sets: Batch): Promise<void> {
    if (sets.type !== this.#type) await this.flush();
    this.#type = sets.type;
    this.#batches.push(sets);
    this.#members += sets.indices.length;
    if (!this.#hasSent || this.#members >= FULL_MEMBERS) await this.flush();
  }

  async flush(): Promise<void> {
    if (this.#batches.length === 0) return;
    const { indices, offsets } = joined(this.#batches);
    [this.#batches, this.#members, this.#hasSent] = [[], 0, true];
    const packed = native().packSets(indices, offsets);
    await this.outbox.send({ type: 'sets', setType: this.#type }, packed);
  }
}

function joined(batches: Batch[]): Pick<Batch, 'indices' | 'offsets'> {
  if (batches.length === 1) return batches[0] as Batch;
  const indices = new Int32Array(batches.reduce((sum, sets) => sum + sets.indices.length, 0));
  const offsets = new Uint32Array(batches.reduce((sum, sets) => sum + sets.count, 1));
  let [start, count] = [0, 0];
  for (const sets of batches) {
    indices.set(sets.indices, start);
    offsets.set(
      sets.offsets.map((offset) => start + offset),
      count,
    );
    start += sets.indices.length;
    count += sets.count;
  }
  return { indices, offsets };
}
