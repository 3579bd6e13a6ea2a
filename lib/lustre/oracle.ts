import { runningTime } from '../clock.js';
import type { Adequacy, AdequacyOracle, Proof } from '../ivc/system.js';
import type { Subset } from '../subsets/sets.js';
import type { Removal } from './engine/cone.js';
import type { Argument } from './engine/induction.js';
import type { Prover } from './engine/prover.js';
import { obeys, type Trace } from './engine/trace.js';
import { entry, nth } from './fold.js';

/** The paper's limit for a check: this many milliseconds, and five times the first proof. */
const BASE_TIMEOUT = 30_000;
const FIRST_PROOFS = 5;

/** Which subsets of a Lustre model's equations prove one property. */
export class LustreOracle implements AdequacyOracle {
  readonly #places: Map<number, number>;
  /** Sets of equations without which the property fails. */
  readonly #corrections: number[][] = [];
  readonly #probed = new Set<number>();

  /** `elements` are the variables that the elements stand for. */
  constructor(
    private readonly prover: Prover,
    private readonly elements: readonly number[],
    private timeout?: number,
  ) {
    this.#places = new Map(elements.map((variable, place) => [variable, place]));
  }

  async check(subset: Subset): Promise<Adequacy> {
    const removed = this.#removalFor(subset);
    const known = this.#knownCorrection(removed);
    if (known) return this.#inadequate(known);

    const start = runningTime();
    const isFirst = subset.length === this.elements.length;
    const conclusion = await this.prover.decide(removed, isFirst ? Infinity : this.#deadline());
    this.timeout ??= BASE_TIMEOUT + FIRST_PROOFS * (runningTime() - start);
    if (conclusion === 'unknown') return conclusion;
    if ('argument' in conclusion)
      return { isAdequate: true, proof: this.#proofBy(conclusion.argument) };
    return this.#learnFrom(conclusion.trace, removed);
  }

  /** A removed equation that the run obeys anyway is no part of the reason. */
  #learnFrom(trace: Trace, removed: Removal): Adequacy {
    const { goal } = this.prover;
    const broken = goal.removable.filter((v) => removed[v] && !obeys(goal.model, v, trace));
    const cone = goal.coneWithout(goal.removalOf(broken));
    const correction = broken.filter((variable) => cone.has(variable));
    this.prover.store(trace, correction);
    return this.#inadequate(correction);
  }

  /** An equation that reaches the property only through removed ones is as good as removed. */
  #knownCorrection(removed: Removal): number[] | undefined {
    const { goal } = this.prover;
    const cone = goal.coneWithout(removed);
    const isIdle = (variable: number): boolean => removed[variable] === 1 || !cone.has(variable);
    const known = this.#corrections.find((correction) => correction.every(isIdle));
    if (!known || known.every((variable) => removed[variable])) return known;
    return goal.removable.filter((variable) => removed[variable] && cone.has(variable));
  }

  #inadequate(correction: number[]): Adequacy {
    if (!this.#corrections.includes(correction)) this.#corrections.push(correction);
    if (correction.length === 1) this.prover.keep(nth(correction, 0));
    return { isAdequate: false, correction: this.#subsetOf(correction) };
  }

  #proofBy({ induction, lemmas }: Argument): Proof {
    let latest: number[] = [];
    return {
      // The prover has done it, because it keeps only the lemmas that were needed.
      reduceLemmas: () => undefined,
      supportWithin: async (subset) => {
        const removed = this.#removalFor(subset);
        for (const variable of latest) if (removed[variable]) await this.#probe(variable);
        if (this.#knownCorrection(removed)) return undefined;
        const support = await induction.support(lemmas, lemmas, removed, this.#deadline());
        if (typeof support === 'string') return undefined;
        return this.#subsetOf((latest = support.equations));
      },
    };
  }

  /**
   * Most equations of a support are in every core. To show that costs no more than to show that
   * one proof needs them, and it holds for every proof.
   */
  async #probe(variable: number): Promise<void> {
    if (this.#probed.has(variable)) return;
    this.#probed.add(variable);
    const removed = this.prover.goal.removalOf([variable]);
    if (this.#knownCorrection(removed)) return;
    const trace = await this.prover.refuteCheaply(removed, this.#deadline());
    if (trace) this.#learnFrom(trace, removed);
  }

  #deadline(): number {
    return runningTime() + (this.timeout ?? Infinity);
  }

  #removalFor(subset: Subset): Removal {
    const removed = this.prover.goal.removalOf(this.prover.goal.removable);
    for (const place of subset) removed[nth(this.elements, place)] = 0;
    return removed;
  }

  #subsetOf(variables: number[]): Subset {
    return Int32Array.from(variables, (variable) => entry(this.#places, variable)).sort();
  }

  [Symbol.dispose](): void {
    this.prover[Symbol.dispose]();
  }
}
