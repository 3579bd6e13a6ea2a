// The client's public types. They reach no type of BullMQ or ioredis, which may not be installed.

import type { EnumerationOf } from '../api/enumerate.js';
import type { Summary } from '../api/enumeration-plan.js';
import type { InvariantOptions, InvariantResult } from '../api/invariant.js';
import type { IvcEnumeration, IvcResult } from '../api/ivc.js';
import type {
  AllCutsOptions,
  AllIvcsOptions,
  IvcOptions,
  ProveOptions,
} from '../api/model-options.js';
import type {
  Choices,
  CountOptions,
  EnumerateOptions,
  McsOptions,
  MusOptions,
  SearchOptions,
  SmallestMcsOptions,
  SmallestOptions,
} from '../api/options.js';
import type { Problem } from '../api/problem.js';
import type { Cut } from '../api/proof-log.js';
import type { ProveResult } from '../api/prove.js';
import type { SetResultOf, SmallestResultOf } from '../api/result-types.js';
import type { Literal } from '../api/variables.js';
import type { ClaimedSet, Verification } from '../api/verify.js';
import type { Source } from '../input/source.js';
import type { TlsOptions } from './tls.js';

/** Options of {@link connect}. */
export interface ConnectOptions extends TlsOptions {
  /**
   * Hears that a call has waited some seconds for a worker, and why. Without it, each reason is
   * given once as a warning of the process.
   */
  onWarning?: (message: string) => void;
}

/** A call's options without those that are a worker's to choose. */
export type Remote<Local> = Omit<Local, 'smtSolver' | 'jobs' | 'memoryLimit' | 'priority'>;

/**
 * The calls of the main module, served by workers. Results, `timeout`, `signal` and `onProgress`
 * are as there. A problem cannot be an oracle, and a model is given as its file, which is read here.
 * The client keeps the process alive until it is closed.
 */
export interface QueueClient extends AsyncDisposable {
  /** Lists sets on all idle workers, each set once, in an order that varies. */
  enumerate<const P extends Problem, Choice extends Literal = never>(
    problem: P,
    options?: Remote<EnumerateOptions> & { choices?: Choices<Choice> },
  ): EnumerationOf<P, Choice>;
  /** Counts sets on one worker. */
  countSets(problem: Problem, options?: Remote<CountOptions>): Promise<Summary<bigint>>;
  /** Finds one minimal unsatisfiable subset. */
  findMus<const P extends Problem, Choice extends Literal = never>(
    problem: P,
    options?: Remote<MusOptions> & { choices?: Choices<Choice> },
  ): Promise<SetResultOf<P, Choice>>;
  /** Finds one minimal correction set. */
  findMcs<const P extends Problem, Choice extends Literal = never>(
    problem: P,
    options?: Remote<McsOptions> & { choices?: Choices<Choice> },
  ): Promise<SetResultOf<P, Choice>>;
  /** Finds a MUS of least size, or of least weight. */
  smallestMus<const P extends Problem, Choice extends Literal = never>(
    problem: P,
    options?: Remote<SmallestOptions> & { choices?: Choices<Choice> },
  ): Promise<SmallestResultOf<P, Choice>>;
  /** Finds an MCS of least weight. */
  smallestMcs<const P extends Problem, Choice extends Literal = never>(
    problem: P,
    options?: Remote<SmallestMcsOptions> & { choices?: Choices<Choice> },
  ): Promise<SmallestResultOf<P, Choice>>;
  /** Checks sets. */
  verify(
    problem: Problem,
    results: readonly ClaimedSet[],
    options?: Remote<SearchOptions>,
  ): Promise<Verification>;
  /** Decides the properties of a circuit or a Lustre program. */
  prove(model: Source, options?: Remote<ProveOptions>): Promise<ProveResult>;
  /** Finds a minimal safe inductive invariant. A file given as `from` is read here. */
  minimizeInvariant(model: Source, options?: Remote<InvariantOptions>): Promise<InvariantResult>;
  /** Finds one minimal validity core. */
  findIvc(model: Source, options?: Remote<IvcOptions>): Promise<IvcResult>;
  /** Lists the minimal validity cores on one worker, each once. */
  allIvcs(model: Source, options?: Remote<AllIvcsOptions>): IvcEnumeration;
  /** The same for the minimal cut sets. */
  allCuts(model: Source, options?: Remote<AllCutsOptions>): IvcEnumeration<Cut>;
  /** Disconnects. Calls that are still running are cancelled, and reject. */
  close(): Promise<void>;
}
