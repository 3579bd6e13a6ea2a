import { isOutOfWork } from '../../native/faults.js';
import { NO_BUDGET, type CorrectionSets } from '../../native/types.js';
import { EMPTY, union, type Subset } from '../../subsets/sets.js';
import type { Unexplored } from '../../subsets/unexplored.js';
import type { CnfOracle } from '../oracle.js';
import type { Budgets } from './budgets.js';

/** A formula is hard if its first MUS took as much work as loading it this many times. */
const HARD_LOADINGS = 3;
/** The work for each clause of a search that meets no difficulty. */
const READING = 10;
/** A seed of the map cannot be skipped, so its search may take this many times the usual work. */
const OVERRUN = 3;

/** Looks for a MUS in nearly the whole formula, without holding up the other techniques. */
export class WholeSearch {
  /** The work of loading the formula into a solver, and that of loading it and finding a MUS. */
  readonly loading: number;
  readonly usualWork: number;
  /** What the first MUS took beyond reading the formula once. */
  readonly shrinkWork: number;
  readonly #affordableFrom: number;
  readonly #isHard: boolean;
  #allowed: number;

  constructor(
    private readonly oracle: CnfOracle,
    private readonly corrections: CorrectionSets,
    budgets: Budgets,
    firstWork: number,
  ) {
    const clauses = oracle.cnf.clauseCount();
    this.loading = budgets.entry * clauses;
    this.usualWork = this.loading + firstWork + 1;
    this.shrinkWork = firstWork - READING * clauses;
    this.#allowed = this.usualWork;
    this.#affordableFrom = oracle.control.work() + OVERRUN * this.usualWork;
    this.#isHard =
      firstWork > HARD_LOADINGS * this.loading && !oracle.cnf.areFewSelectors(oracle.size);
  }

  /** Whether the cheap searches have had as much work as a search here may take. */
  get isAffordable(): boolean {
    return this.oracle.control.work() >= this.#affordableFrom;
  }

  /** After an `unknown`, the next call may take twice as long. */
  async findMus(subset: Subset, map?: Unexplored): Promise<Subset | 'satisfiable' | 'unknown'> {
    const { oracle } = this;
    const criticalsOf = (set: Subset) =>
      union(this.corrections.criticalsOf(set), map?.criticalsOf(set) ?? EMPTY);
    oracle.control.allow((map ? OVERRUN : 1) * this.#allowed);
    try {
      // Selectors make easy checks quicker, and hard ones hopeless.
      if (this.#isHard)
        return (await oracle.findMus(subset, { criticals: criticalsOf(subset) })) ?? 'satisfiable';
      const checked = oracle.check(subset);
      if (checked.isSatisfiable) return 'satisfiable';
      return await oracle.shrink(checked.core, criticalsOf(checked.core));
    } catch (error) {
      if (!isOutOfWork(error)) throw error;
      this.#allowed *= 2;
      return 'unknown';
    } finally {
      oracle.control.allow(NO_BUDGET);
    }
  }
}
