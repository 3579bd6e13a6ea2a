import { MuskitError } from '../errors.js';
import type { Batch } from '../runtime/sink.js';
import { startJob } from '../runtime/start.js';
import type { ResultType } from '../subsets/verify.js';
import { planEnumeration, type PlannedEnumeration, type Summary } from './enumeration-plan.js';
import {
  checkOptions,
  CHECKS,
  type Choices,
  type CountOptions,
  type EnumerateOptions,
} from './options.js';
import type { Names } from './prepared.js';
import { namesField, type Problem } from './problem.js';
import type { Named } from './result-types.js';
import { leavable, Run } from './run.js';
import type { Literal } from './variables.js';

/** One result of an enumeration. */
export interface FoundSet {
  /** A `core` comes only from an oracle that answered unknown: it was not shown minimal. */
  type: ResultType;
  /** Sorted, and counted from 0. */
  indices: number[];
  /** One for each index, if the problem has names. */
  names?: string[];
}

/**
 * A run of {@link enumerate}. It starts when it is first read, pauses when it is not read, and
 * stops when a loop over it is left. Read it once, as sets or as batches.
 */
export interface Enumeration<Found extends FoundSet = FoundSet> extends AsyncIterable<Found> {
  /** The same results in flat arrays, with no object for each set. */
  batches(): AsyncIterable<Batch>;
  /** Set when the run has ended. After a loop was left early, it counts the unread sets too. */
  readonly summary: Summary | undefined;
}

/** Lists MUSes, MCSes or both, each once, as they are found. */
export function enumerate<const P extends Problem, Choice extends Literal = never>(
  problem: P,
  options: EnumerateOptions & { choices?: Choices<Choice> } = {},
): EnumerationOf<P, Choice> {
  checkOptions(options, CHECKS.enumerate);
  const run: Enumeration = new SetReader(planEnumeration(problem, options, 'arrays'));
  return run as EnumerationOf<P, Choice>;
}

export type EnumerationOf<P, Choice extends Literal> = Enumeration<Named<P, Choice> & FoundSet>;

/** Counts MUSes, MCSes or both, exactly, and often far faster than they could be listed. */
export async function countSets(
  problem: Problem,
  options: CountOptions = {},
): Promise<Summary<bigint>> {
  checkOptions(options, CHECKS.count);
  const { plan, controls, summarize } = planEnumeration(problem, options, 'nothing');
  return startJob(plan, controls).result(summarize);
}

export class SetReader implements Enumeration {
  readonly #run: Run<'enumerate', Summary<bigint>>;
  readonly #names?: Names;
  #batches?: AsyncGenerator<Batch>;
  #sets?: AsyncGenerator<FoundSet>;

  constructor({ plan, controls, summarize, names }: PlannedEnumeration) {
    this.#run = new Run(plan, controls, summarize);
    this.#names = names;
  }

  get summary(): Summary | undefined {
    const { summary } = this.#run;
    return summary && { ...summary, muses: Number(summary.muses), mcses: Number(summary.mcses) };
  }

  [Symbol.asyncIterator](): AsyncGenerator<FoundSet> {
    this.#refuseMixing(this.#batches);
    return (this.#sets ??= leavable(this.#readSets(), this.#run));
  }

  batches(): AsyncGenerator<Batch> {
    this.#refuseMixing(this.#sets);
    return (this.#batches ??= leavable(this.#readBatches(), this.#run));
  }

  #refuseMixing(otherReader: unknown): void {
    if (!otherReader || this.#run.summary) return;
    throw new MuskitError('ERR_MUSKIT_STATE', 'Read a run either as sets or as batches, not both');
  }

  async *#readBatches(): AsyncGenerator<Batch> {
    if (this.#run.summary) return;
    for await (const item of this.#run.items()) if ('type' in item) yield item;
  }

  async *#readSets(): AsyncGenerator<FoundSet> {
    const names = this.#names;
    for await (const { type, count, indices: flat, offsets } of this.#readBatches()) {
      for (let i = 0; i < count; i++) {
        this.#run.check();
        const start = offsets[i] ?? 0;
        const indices = new Array<number>((offsets[i + 1] ?? 0) - start);
        for (let j = 0; j < indices.length; j++) indices[j] = flat[start + j] ?? 0;
        yield { type, indices, ...namesField(names, indices) };
      }
    }
  }
}
