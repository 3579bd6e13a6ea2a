import { nth } from '../fold.js';
import type { Scalar } from '../operators.js';
import type { Term } from '../terms.js';
import type { Removal } from './cone.js';
import { parseScalar } from './parse.js';
import { all, any } from './print.js';
import { INITIAL, reaches, stepsBetween, type Unrolling } from './unrolling.js';

/** What a successful induction rests on. */
export interface Support {
  lemmas: Term[];
  equations: number[];
}

/**
 * k-induction (Sheeran, Singh and Stålmarck 2000), with the base and the step in one question: can
 * a lemma be the first to fail, within a run's first k steps or after any k steps?
 */
export class Induction {
  constructor(
    readonly unrolling: Unrolling,
    readonly k: number,
  ) {
    unrolling.extendTo(k);
  }

  /** Whether the goals follow from the hypotheses at earlier steps, and if so from which. */
  async support(
    goals: readonly Term[],
    hypotheses: readonly Term[],
    removed: Removal,
    deadline: number,
  ): Promise<Support | 'fails' | 'unknown'> {
    const assumed = hypotheses.map((lemma) => this.#hypothesis(lemma));
    const failures = goals.map((lemma) => this.#failure(lemma));
    const answer = await this.unrolling.check(removed, assumed, failures, deadline);
    if (answer !== 'unsat') return answer === 'sat' ? 'fails' : answer;
    const { equations, literals } = await this.unrolling.core();
    return { equations, lemmas: hypotheses.filter((_, i) => literals.has(nth(assumed, i))) };
  }

  /**
   * Houdini (Flanagan and Leino 2001), led by the property: it checks the candidates that the
   * property needs, then those that they need, and so on. That is also how IVC_UC reduces lemmas.
   */
  async prove(
    candidates: readonly Term[],
    removed: Removal,
    deadline: number,
  ): Promise<readonly Term[] | undefined> {
    const { claim } = this.unrolling.goal;
    let standing = [...new Set([claim, ...candidates])];
    let needed = [claim];
    let hasLost = false;
    for (;;) {
      const outcome = await this.support(needed, standing, removed, deadline);
      if (outcome === 'unknown') return undefined;
      if (outcome === 'fails') {
        if (needed.length === 1) return undefined;
        const values = await this.valuesAtFailure(standing);
        if (!values.get(claim) || needed.every((lemma) => values.get(lemma))) return undefined;
        standing = standing.filter((lemma) => values.get(lemma));
        needed = needed.filter((lemma) => standing.includes(lemma));
        hasLost = true;
        continue;
      }
      const more = outcome.lemmas.filter((lemma) => !needed.includes(lemma));
      if (more.length > 0) needed = needed.concat(more);
      // Some may have been needed only by those that were lost.
      else return hasLost ? this.prove(needed, removed, deadline) : needed;
    }
  }

  /** After `fails`: the terms' values at the step where a goal fails, which is the run's last. */
  async valuesAtFailure(terms: readonly Term[]): Promise<Map<Term, Scalar | undefined>> {
    const { unrolling } = this;
    const last = (await unrolling.truths(stepsBetween(1, this.k).map(reaches))).filter(
      Boolean,
    ).length;
    const values = await unrolling.session.values(terms.map((term) => unrolling.print(term, last)));
    return new Map(terms.map((term, place) => [term, parseScalar(nth(values, place))]));
  }

  /** The lemma holds at each step before the run's last. */
  #hypothesis(lemma: Term): string {
    const holdsAt = (step: number): string =>
      `(=> ${reaches(step + 1)} ${this.unrolling.print(lemma, step)})`;
    return this.unrolling.literal(`holds ${lemma.id} ${this.k}`, () =>
      all(stepsBetween(0, this.k - 1).map(holdsAt)),
    );
  }

  #failure(lemma: Term): string {
    const failsAt = (step: number): string =>
      all([
        reaches(step),
        `(not ${this.unrolling.print(lemma, step)})`,
        ...(step < this.k ? [INITIAL] : []),
      ]);
    return this.unrolling.literal(`fails ${lemma.id} ${this.k}`, () =>
      any(stepsBetween(0, this.k).map(failsAt)),
    );
  }
}

/** Lemmas, the property among them, that are k-inductive together. */
export interface Argument {
  induction: Induction;
  lemmas: readonly Term[];
}
