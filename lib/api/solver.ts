import { now } from '../clock.js';
import { argumentError, MuskitError } from '../errors.js';
import { native } from '../native/addon.js';
import { fromNative } from '../native/faults.js';
import { Answer, BACKENDS, NO_BUDGET, type DimacsSolver } from '../native/types.js';
import { Stopped } from '../runtime/context.js';
import type { Job } from '../runtime/job.js';
import { memoryLimitError } from '../runtime/protocol.js';
import { startJob } from '../runtime/start.js';
import { SOLVERS, type SolverName } from '../subsets/settings.js';
import { ClauseWriter, fromClauses, fromFlat, type Clause } from './clauses.js';
import type { Formula } from './formula.js';
import {
  checkOptions,
  JOB_CHECKS,
  oneOf,
  TIMED_CHECKS,
  wholeNumberFrom,
  type JobOptions,
} from './options.js';
import { preparedOf } from './prepared.js';

/** `unknown` means that a budget or the time ran out. */
export type SolveResult = 'sat' | 'unsat' | 'unknown';

/** Options of {@link Solver.solveSync}. Each holds for one call. */
export interface SolveOptions {
  /** The model makes a subset of these literals true that no other model can extend. */
  maximize?: Clause;
  /** The most conflicts to spend. Unlike a timeout, it gives the same answer on every run. */
  conflicts?: number;
  /** In milliseconds. */
  timeout?: number;
  /** The most bytes that the call may add. Past them it throws, and the solver stays usable. */
  memoryLimit?: number;
}

const RESULTS = {
  [Answer.Satisfiable]: 'sat',
  [Answer.Unsatisfiable]: 'unsat',
  [Answer.Unknown]: 'unknown',
} as const;

const SOLVE_CHECKS = {
  maximize: () => undefined,
  conflicts: wholeNumberFrom(0),
  timeout: TIMED_CHECKS.timeout,
  memoryLimit: JOB_CHECKS.memoryLimit,
};

/** An incremental SAT solver. Variables are any positive numbers, and need no declaration. */
export class Solver implements Disposable {
  readonly #key: number;
  readonly #backend: number;
  readonly #native: DimacsSolver;
  #state: SolveResult | 'solving' | 'disposed' = 'unknown';
  #job?: Job<'solve'>;

  constructor(options: { solver?: SolverName } = {}) {
    checkOptions(options, { solver: oneOf(SOLVERS) });
    this.#key = native().uniqueNumber();
    this.#backend = BACKENDS[options.solver ?? 'auto'];
    this.#native = new (native().DimacsSolver)(this.#key, this.#backend);
  }

  /** Adds a clause for good. This ends the last answer. */
  addClause(clause: Clause): this {
    const writer = new ClauseWriter();
    writer.add(clause, () => 'clause');
    return this.#add(writer.literals());
  }

  /**
   * Adds all of the clauses, or none if one is invalid. A flat array ends each clause in 0. Of a
   * formula from {@link readFormula} it adds every clause, hard or soft.
   */
  addClauses(clauses: readonly Clause[] | Int32Array | Formula): this {
    const subject = preparedOf(clauses)?.subject;
    if (subject && 'cnf' in subject) return this.#add(subject.cnf.literals);
    if (subject) throw argumentError('the formula', 'made of clauses', clauses);
    const data = clauses instanceof Int32Array ? fromFlat(clauses) : fromClauses(clauses);
    return this.#add(data.literals);
  }

  /** Solves under the assumptions, on a worker thread. No other call may come until it settles. */
  async solve(
    assumptions: Clause = [],
    options: SolveOptions & JobOptions = {},
  ): Promise<SolveResult> {
    checkOptions(options, { ...SOLVE_CHECKS, ...JOB_CHECKS });
    const input = {
      key: this.#key,
      backend: this.#backend,
      ...this.#queryOf(assumptions, options),
    };
    const { signal, timeout, memoryLimit, priority } = options;
    signal?.throwIfAborted();
    this.#state = 'solving';
    let result: SolveResult = 'unknown';
    try {
      // An abort must not reject before the worker has let go of the solver.
      const controls = { timeout, memoryLimit, priority, interrupt: signal };
      const job = startJob({ task: 'solve', inputs: [input] }, controls);
      this.#job = job;
      await job.result(() => undefined);
      signal?.throwIfAborted();
      // A worker that comes after dispose() finds an empty solver under the key.
      if (this.#job === job) result = RESULTS[job.value ?? Answer.Unknown];
      return result;
    } finally {
      if (this.#job) this.#state = result;
      this.#job = undefined;
    }
  }

  /** Like {@link solve}, but on this thread: for many easy calls, or inside your own worker. */
  solveSync(assumptions: Clause = [], options: SolveOptions = {}): SolveResult {
    checkOptions(options, SOLVE_CHECKS);
    const query = this.#queryOf(assumptions, options);
    const deadline = now() + (options.timeout ?? Infinity);
    const { memoryLimit = Infinity } = options;
    const mostHeld = native().heldBytes() + memoryLimit;
    using control = new (native().Control)(() => {
      if (native().heldBytes() > mostHeld) throw memoryLimitError(memoryLimit);
      if (now() >= deadline) throw new Stopped('timeout');
    });
    this.#state = 'unknown';
    try {
      const answer = this.#native.solve(
        control,
        query.assumptions,
        query.preferred,
        query.conflicts,
      );
      this.#state = RESULTS[answer];
    } catch (error) {
      if (!(error instanceof Stopped)) throw fromNative(error);
    }
    return this.#state;
  }

  /** After `sat`: a true literal for each variable mentioned so far, by rising variable. */
  model(): number[] {
    this.#require('sat', 'model');
    return Array.from(this.#native.model());
  }

  /** After `unsat`: assumptions that conflict with the clauses. They need not be minimal. */
  core(): number[] {
    this.#require('unsat', 'core');
    return Array.from(this.#native.core());
  }

  /** Frees the solver, and ends a running `solve` with `unknown`. Harmless a second time. */
  dispose(): void {
    this.#job?.stop('interrupted');
    this.#job = undefined;
    this.#state = 'disposed';
    this.#native[Symbol.dispose]();
  }

  /** The same as {@link dispose}, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  #add(literals: Int32Array): this {
    this.#requireIdle();
    this.#state = 'unknown';
    try {
      this.#native.addClauses(literals);
    } catch (error) {
      throw fromNative(error);
    }
    return this;
  }

  #queryOf(assumptions: unknown, { maximize = [], conflicts = Infinity }: SolveOptions) {
    const query = {
      assumptions: literalsOf(assumptions, 'assumptions'),
      preferred: literalsOf(maximize, 'maximize'),
      conflicts: conflicts > Number.MAX_SAFE_INTEGER ? NO_BUDGET : conflicts,
    };
    this.#requireIdle();
    return query;
  }

  #requireIdle(): void {
    if (this.#state === 'disposed') throw stateError('The solver has been disposed');
    if (this.#state === 'solving') throw stateError('The solver is busy; await its solve() first');
  }

  #require(state: SolveResult, call: string): void {
    this.#requireIdle();
    if (this.#state === state) return;
    throw stateError(`${call}() needs a "${state}" answer, with no clause added since`);
  }
}

const stateError = (message: string) => new MuskitError('ERR_MUSKIT_STATE', message);

function literalsOf(literals: unknown, name: string): Int32Array {
  const writer = new ClauseWriter();
  writer.add(literals, () => name);
  return writer.literals().subarray(0, -1);
}
