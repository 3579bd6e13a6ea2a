import { native } from '../native/addon.js';
import { ENCODINGS, type Collector, type Listing, type Tally } from '../native/types.js';
import type { Domain } from '../subsets/domain.js';
import type { Finding, Kind } from '../subsets/findings.js';
import { select, type Subset } from '../subsets/sets.js';
import type { ResultType } from '../subsets/verify.js';
import { BufferRing } from './buffer-ring.js';
import { Stopped, type Context } from './context.js';

export type Encoding = keyof typeof ENCODINGS;

/** Results of one type. Set `i` is `indices.subarray(offsets[i], offsets[i + 1])`. */
export interface Batch {
  type: ResultType;
  count: number;
  indices: Int32Array;
  offsets: Uint32Array;
}

/** Results as text. Its memory is used again, so it must be written before the next is taken. */
export interface Lines {
  lines: Uint8Array;
}

export interface Totals {
  muses: bigint;
  mcses: bigint;
  isSatisfiable: boolean;
  /** Whether some set, wanted or not, was not empty. */
  hasSeenMembers: boolean;
  isApproximate: boolean;
  inSomeMus: Int32Array;
  inEveryMus: Int32Array;
}

export interface SinkOptions {
  kind: Kind;
  encoding: Encoding;
  /** One cell, shared by all threads: how many more results may be reported. */
  remaining?: BigInt64Array;
}

/** Large enough to make a message's cost vanish, small enough to stay in the cache. */
const BATCH_BYTES = 1 << 17;

/** Takes an enumerator's findings: filters, limits and counts them, and sends them in batches. */
export class Sink implements Disposable {
  readonly #collector: Collector;
  readonly #buffers = new BufferRing();
  readonly #counts = { mus: 0n, mcs: 0n };
  #isSatisfiable = false;
  #hasSeenMembers = false;
  #pendingType?: ResultType;
  #hasSent = false;

  constructor(
    private readonly domain: Domain,
    private readonly options: SinkOptions,
    private readonly context: Context<Batch | Lines>,
  ) {
    this.#collector = new (native().Collector)(domain.labels, ENCODINGS[options.encoding]);
    const { onBeat } = context;
    context.onBeat = () => {
      onBeat?.();
      context.progress = { muses: Number(this.#counts.mus), mcses: Number(this.#counts.mcs) };
      if (context.channel.hasRoom()) this.flush();
    };
  }

  add(finding: Finding): void {
    if ('tally' in finding) this.#addTally(finding.tally);
    else if ('listing' in finding) this.#addPortion(finding.listing, finding.count);
    else this.#addSet(finding.type, finding.set);
    if (!this.#hasSent || this.#collector.pendingBytes() >= BATCH_BYTES) this.flush();
    const { remaining } = this.options;
    if (remaining && Atomics.load(remaining, 0) <= 0n) throw new Stopped('limit');
  }

  flush(): void {
    const type = this.#pendingType;
    const { encoding } = this.options;
    if (!type || encoding === 'nothing') return;
    if (encoding === 'arrays') {
      const sets = this.#collector.sets();
      const count = sets.offsets.length - 1;
      this.context.emit({ type, count, ...sets }, [sets.indices.buffer, sets.offsets.buffer]);
    } else {
      const buffer = this.#buffers.next(this.#collector.pendingBytes());
      this.context.emit({ lines: buffer.subarray(0, this.#collector.copyLines(buffer)) }, []);
    }
    this.#collector.clear();
    this.#pendingType = undefined;
    this.#hasSent = true;
  }

  totals(): Totals {
    return {
      muses: this.#counts.mus,
      mcses: this.#counts.mcs,
      isSatisfiable: this.#isSatisfiable,
      hasSeenMembers: this.#hasSeenMembers,
      isApproximate: this.domain.oracle.isApproximate,
      inSomeMus: this.#collector.inSomeMus(),
      inEveryMus: this.#collector.inEveryMus(),
    };
  }

  #addSet(type: 'mus' | 'mcs', set: Subset): void {
    const isProved = this.domain.oracle.isProved(type, set);
    if (type === 'mcs' && !isProved) return;
    if (this.#admit(type, 1n, set.length) === 0n) return;
    if (isProved) {
      this.#startRun(type);
      this.#counts[type]++;
      this.#collector.add(type === 'mus', set);
    } else if (this.options.encoding !== 'nothing') {
      // The collector has lines for MUSes and MCSes only.
      this.flush();
      const indices = Int32Array.from(select(this.domain.labels, set));
      const offsets = Uint32Array.of(0, set.length);
      this.context.emit({ type: 'core', count: 1, indices, offsets }, []);
    }
  }

  #addPortion(listing: Listing, size: number): void {
    const count = this.#admit('mus', BigInt(size), listing.latest().length);
    if (count === 0n) return;
    this.#startRun('mus');
    this.#counts.mus += count;
    this.#collector.addPortion(listing, Number(count));
  }

  #addTally({ count, inSome, inAll }: Tally): void {
    const admitted = this.#admit('mus', count, inSome.length);
    this.#counts.mus += admitted;
    if (admitted > 0n) this.#collector.cover(inSome, inAll);
  }

  /** How many of `count` sets, with `members` in all, are wanted and within the limit. */
  #admit(type: 'mus' | 'mcs', count: bigint, members: number): bigint {
    if (count === 0n) return count;
    if (members > 0) this.#hasSeenMembers = true;
    else if (type === 'mcs') this.#isSatisfiable = true;
    const { kind, remaining } = this.options;
    if ((kind !== 'both' && kind !== type) || this.#isSatisfiable) return 0n;
    if (!remaining) return count;
    const asked = min(count, BigInt(Number.MAX_SAFE_INTEGER));
    const left = Atomics.sub(remaining, 0, asked);
    return left > 0n ? min(asked, left) : 0n;
  }

  #startRun(type: ResultType): void {
    if (this.options.encoding === 'arrays' && this.#pendingType !== type) this.flush();
    this.#pendingType = type;
  }

  [Symbol.dispose](): void {
    this.context.onBeat = undefined;
    this.#collector[Symbol.dispose]();
  }
}

const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
