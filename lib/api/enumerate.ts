import { MuskitError } from '../errors.js';
import type { ResultType } from '../subsets/verify.js';
import { leavable } from './leavable.js';
import { keepingPartial } from './memory-limit.js';
import { checkOptions, CHECKS, type CountOptions, type EnumerateOptions } from './options.js';
import { Parcels, type ParcelSource, type Summary } from './parcels.js';
import { namesField, type Problem } from './problem.js';

/** One result of an enumeration. */
export interface FoundSet {
  /** A `core` comes only from an oracle that answered unknown: it was not shown minimal. */
  type: ResultType;
  /** Sorted, and counted from 0. */
  indices: number[];
  /** One for each index, if the problem has names. */
  names?: string[];
}

/** Results of one type. Set `i` is `indices.subarray(offsets[i], offsets[i + 1])`. */
export interface Batch {
  type: ResultType;
  count: number;
  indices: Int32Array;
  offsets: Uint32Array;
}

/**
 * A run of {@link enumerate}. It starts when it is first read, pauses when it is not read, and
 * stops when a loop over it is left. Read it once, as sets or as batches.
 */
export interface Enumeration extends AsyncIterable<FoundSet> {
  /** The same results in flat arrays, with no object for each set. */
  batches(): AsyncIterable<Batch>;
  /** Set when the run has ended. After a loop was left early, it counts the unread sets too. */
  readonly summary: Summary | undefined;
}

/** Lists MUSes, MCSes or both, each once, as they are found. */
export function enumerate(problem: Problem, options: EnumerateOptions = {}): Enumeration {
  checkOptions(options, CHECKS.enumerate);
  return enumerationOf(new Parcels(problem, options, 'arrays'));
}

/** Counts MUSes, MCSes or both, exactly, and often far faster than they could be listed. */
export async function countSets(
  problem: Problem,
  options: CountOptions = {},
): Promise<Summary<bigint>> {
  checkOptions(options, CHECKS.count);
  return keepingPartial(options, async (all) => {
    const parcels = new Parcels(problem, all, 'nothing');
    while (!parcels.summary) await parcels.next();
    return parcels.summary;
  });
}

export const enumerationOf = (parcels: ParcelSource): Enumeration => new Run(parcels);

class Run implements Enumeration {
  readonly #parcels: ParcelSource;
  #batches?: AsyncGenerator<Batch>;
  #sets?: AsyncGenerator<FoundSet>;
  #wasLeft = false;

  constructor(parcels: ParcelSource) {
    this.#parcels = parcels;
  }

  get summary(): Summary | undefined {
    const { summary } = this.#parcels;
    if (!summary) return undefined;
    const status = this.#wasLeft ? 'interrupted' : summary.status;
    return { ...summary, status, muses: Number(summary.muses), mcses: Number(summary.mcses) };
  }

  [Symbol.asyncIterator](): AsyncGenerator<FoundSet> {
    this.#refuseMixing(this.#batches);
    return (this.#sets ??= leavable(this.#readSets(), this.#parcels));
  }

  batches(): AsyncGenerator<Batch> {
    this.#refuseMixing(this.#sets);
    return (this.#batches ??= leavable(this.#readBatches(), this.#parcels));
  }

  #refuseMixing(otherReader: unknown): void {
    if (!otherReader || this.#parcels.summary) return;
    throw new MuskitError('ERR_MUSKIT_STATE', 'Read a run either as sets or as batches, not both');
  }

  async *#readBatches(): AsyncGenerator<Batch> {
    try {
      for (let parcel; (parcel = await this.#parcels.next());) {
        if ('type' in parcel) yield { ...parcel, count: parcel.offsets.length - 1 };
      }
    } finally {
      this.#wasLeft ||= !this.#parcels.summary;
      await this.#parcels.close();
    }
  }

  async *#readSets(): AsyncGenerator<FoundSet> {
    const { names } = this.#parcels.prepared;
    for await (const { type, count, indices: flat, offsets } of this.#readBatches()) {
      for (let i = 0; i < count; i++) {
        this.#parcels.check();
        const start = offsets[i] ?? 0;
        const indices = new Array<number>((offsets[i + 1] ?? 0) - start);
        for (let j = 0; j < indices.length; j++) indices[j] = flat[start + j] ?? 0;
        yield { type, indices, ...namesField(names, indices) };
      }
    }
  }
}
