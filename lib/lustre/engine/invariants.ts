/**
 * Invariants from templates: predicates that never change, exclusions, and linear relations. Each is also
 * tried under each Boolean of the state, because models often assume things by `assumed => ...`.
 * All start as strong as they can be, and each failure of induction weakens them.
 */
import { Rational } from '../rational.js';
import type { Term, Terms } from '../terms.js';
import { AffineHull } from './affine.js';
import type { Cone, Removal } from './cone.js';
import type { Goal } from './goal.js';
import type { Induction } from './induction.js';
import { basicPredicates } from './predicates.js';

/** With more of these the state is control, which the templates do not fit. */
const MAX_GUARDS = 6;
/** A hull takes a question for each variable, and its equalities grow dense. */
const MAX_HULL = 24;

/** Pairs grow by the square. */
const MAX_PAIRED = 10;

/** For each two integers, that they are not both positive. */
function exclusionsIn(state: Term[], terms: Terms): Term[] {
  const one = terms.constant(Rational.of(1n), 'Int');
  const positives = state
    .filter(({ sort }) => sort === 'Int')
    .map((x) => terms.apply('>=', [x, one]));
  if (positives.length > MAX_PAIRED) return [];
  return positives.flatMap((a, place) =>
    positives.slice(0, place).map((b) => terms.not(terms.apply('and', [a, b]))),
  );
}

export class Templates {
  /** The candidates that do not come from a hull. */
  readonly #first: Set<Term>;
  #candidates: readonly Term[];
  #hulls: { guard: Term; hull: AffineHull }[] = [];

  constructor(
    private readonly goal: Goal,
    cone: Cone,
    lemmas: Iterable<Term>,
  ) {
    const { terms } = goal.model;
    const state = cone.state.map((index) => goal.termOf(index));
    const flags = state.filter(({ sort }) => sort === 'Bool');
    const guards = [terms.truth(true), ...(flags.length <= MAX_GUARDS ? flags : [])];
    const literals = basicPredicates(goal, cone, lemmas).flatMap((atom) => [atom, terms.not(atom)]);
    literals.push(...exclusionsIn(state, terms));
    const guarded = guards.flatMap((guard) =>
      literals.filter((literal) => literal !== guard).map((literal) => this.#under(guard, literal)),
    );
    this.#first = new Set([...lemmas, ...guarded]);
    this.#candidates = [...this.#first];
    for (const sort of ['Int', 'Real'] as const) {
      const numbers = state.filter((term) => term.sort === sort);
      if (numbers.length < 2 || numbers.length > MAX_HULL) continue;
      for (const guard of guards) this.#hulls.push({ guard, hull: new AffineHull(numbers, sort) });
    }
  }

  get size(): number {
    return this.#candidates.length;
  }

  /** The strongest inductive instances. */
  async solve(
    induction: Induction,
    removed: Removal,
    deadline: number,
  ): Promise<Term[] | undefined> {
    const { terms } = this.goal.model;
    for (;;) {
      const equalities = this.#hulls.flatMap(({ guard, hull }) =>
        hull.equalities(terms).map((equality) => this.#under(guard, equality)),
      );
      const lemmas = [...new Set([...this.#candidates, ...equalities])];
      const outcome = await induction.support(lemmas, lemmas, removed, deadline);
      if (typeof outcome === 'object') return lemmas;
      if (outcome === 'unknown') {
        // Equalities over the integers are what a solver gets lost in. The next try has none.
        this.#hulls = [];
        this.#candidates = this.#candidates.filter((lemma) => this.#first.has(lemma));
        return undefined;
      }

      const watched = this.#hulls.flatMap(({ guard, hull }) => [guard, ...hull.variables]);
      const values = await induction.valuesAtFailure([...new Set([...lemmas, ...watched])]);
      if (!lemmas.some((lemma) => values.get(lemma) === false)) return undefined;
      this.#candidates = this.#candidates.filter((lemma) => values.get(lemma));
      this.#hulls = this.#hulls.filter(({ guard, hull }) => {
        const point = hull.variables.map((variable) => values.get(variable));
        if (!point.every((value) => value instanceof Rational)) return false;
        if (!values.get(guard)) return true;
        // Where an equality is lost, one of its two inequalities may still hold.
        const bounds = hull.add(point).map((form) => hull.compare(form, '<=', terms));
        this.#candidates = this.#candidates.concat(
          bounds.map((bound) => this.#under(guard, bound)),
        );
        return true;
      });
    }
  }

  #under(guard: Term, fact: Term): Term {
    return guard.op === 'constant' ? fact : this.goal.model.terms.apply('=>', [guard, fact]);
  }
}
