import { native } from '../native/addon.js';
import type { FlatSets } from '../native/types.js';
import type { ResultType } from '../subsets/verify.js';
import type { Outbox } from './outbox.js';

/** A message costs a worker, Redis and the client about as much as this many members do. */
const FULL_MEMBERS = 30_000;

/** Gathers small parcels into one message. */
export class Bundle {
  #type: ResultType = 'mus';
  #parcels: FlatSets[] = [];
  #members = 0;
  #hasSent = false;

  constructor(private readonly outbox: Outbox) {}

  /** The first parcel goes at once. */
  async add(type: ResultType, sets: FlatSets): Promise<void> {
    if (type !== this.#type) await this.flush();
    this.#type = type;
    this.#parcels.push(sets);
    this.#members += sets.indices.length;
    if (!this.#hasSent || this.#members >= FULL_MEMBERS) await this.flush();
  }

  async flush(): Promise<void> {
    if (this.#parcels.length === 0) return;
    const { indices, offsets } = joined(this.#parcels);
    [this.#parcels, this.#members, this.#hasSent] = [[], 0, true];
    const packed = native().packSets(indices, offsets);
    await this.outbox.send({ type: 'sets', setType: this.#type }, packed);
  }
}

function joined(parcels: FlatSets[]): FlatSets {
  if (parcels.length === 1) return parcels[0] as FlatSets;
  const indices = new Int32Array(parcels.reduce((sum, sets) => sum + sets.indices.length, 0));
  const offsets = new Uint32Array(parcels.reduce((sum, sets) => sum + sets.offsets.length - 1, 1));
  let [start, count] = [0, 0];
  for (const sets of parcels) {
    indices.set(sets.indices, start);
    offsets.set(
      sets.offsets.map((offset) => start + offset),
      count,
    );
    start += sets.indices.length;
    count += sets.offsets.length - 1;
  }
  return { indices, offsets };
}
