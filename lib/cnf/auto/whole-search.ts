import { isOutOfWork } from '../../native/faults.js';
import { NO_BUDGET, type CorrectionSets } from '../../native/types.js';
import type { Subset } from '../../subsets/sets.js';
import type { CnfOracle } from '../oracle.js';
import type { Budgets } from './budgets.js';

/** A formula is hard if its first MUS took as much work as loading it this many times. */
const HARD_LOADINGS = 3;

/** Looks for a MUS in nearly the whole formula, without holding up the other techniques. */
export class WholeSearch {
  /** The work of loading the formula into a solver, and that of loading it and finding a MUS. */
  readonly loading: number;
  readonly usualWork: number;
  readonly #affordableFrom: number;
  readonly #isHard: boolean;
  #allowed: number;

  constructor(
    private readonly oracle: CnfOracle,
    private readonly corrections: CorrectionSets,
    budgets: Budgets,
    firstWork: number,
  ) {
    this.loading = budgets.entry * oracle.size;
    this.#allowed = this.usualWork = this.loading + firstWork + 1;
    this.#affordableFrom = oracle.control.work() + this.loading;
    this.#isHard = firstWork > HARD_LOADINGS * this.loading;
  }

  /** Whether the cheap searches have had as much work as loading the formula takes. */
  get isAffordable(): boolean {
    return this.oracle.control.work() >= this.#affordableFrom;
  }

  /** After an `unknown`, the next call may take twice as long. */
  async findMus(subset: Subset): Promise<Subset | 'satisfiable' | 'unknown'> {
    const { oracle } = this;
    oracle.control.allow(this.#allowed);
    try {
      // Selectors make easy checks quicker, and hard ones hopeless.
      if (this.#isHard) return (await oracle.findMus(subset)) ?? 'satisfiable';
      const verdict = oracle.check(subset);
      if (verdict.isSatisfiable) return 'satisfiable';
      return await oracle.shrink(verdict.core, this.corrections.criticalsOf(verdict.core));
    } catch (error) {
      if (!isOutOfWork(error)) throw error;
      this.#allowed *= 2;
      return 'unknown';
    } finally {
      oracle.control.allow(NO_BUDGET);
    }
  }
}
