import { difference, EMPTY, type Subset } from '../subsets/sets.js';
import type { SmtProblem } from './problem.js';
import { Selection } from './selection.js';
import type { SmtSession } from './session.js';
import { unquote } from './sexp.js';

/** Loading the negations costs about as much as this many checks. */
const POOR_CORES_BEFORE_NEGATING = 5;
/** In the names of the literals that force a member to be false. */
const FAILS = 'fails';

const not = (literal: string): string => `(not ${literal})`;

/**
 * A selection for checks that need no model. It switches the other members off, as a solver would
 * otherwise try to satisfy those that it was given before.
 */
export class Probe extends Selection {
  #poorCores = 0;
  #hasNegations = false;
  #disjunctions = 0;

  constructor(session: SmtSession, problem: SmtProblem, labels: Subset, members: Subset) {
    super(session, problem, labels, members, '=>');
  }

  /**
   * A core, if there is one. If the subset is unsatisfiable with the `removed` members, each of its
   * models breaks one of them, and a solver that is told so is often far quicker (van Maaren and
   * Wieringa 2008). A proof that uses this gives no smaller core, so it waits until cores are poor.
   */
  async refute(subset: Subset, removed = EMPTY): Promise<Subset | 'sat' | 'unknown'> {
    const others = difference(this.members, subset);
    const oneFails = this.#hasNegations && removed.length > 0 ? [this.#oneFails(removed)] : [];
    const idle = this.#hasNegations ? this.literalsOf(difference(others, removed), FAILS) : [];
    const off = this.literalsOf(others).concat(idle).map(not);
    const answer = await this.session.check(oneFails.concat(this.literalsOf(subset), off));
    if (answer === 'unknown' && oneFails.length > 0) return this.refute(subset);
    if (answer !== 'unsat') return answer;

    // Switching a member off forbids nothing, so no core needs that.
    const used = (await this.session.unsatAssumptions()).filter((text) => !text.startsWith('('));
    if (used.some((literal) => oneFails.includes(unquote(literal)))) return subset;
    const core = this.coreFrom(used, subset);
    const isPoor = removed.length > 0 && core.length === subset.length;
    if (isPoor && ++this.#poorCores === POOR_CORES_BEFORE_NEGATING) this.#loadNegations();
    return core;
  }

  #loadNegations(): void {
    if (this.problem.symbols.hasQuantifiers) return;
    this.load(FAILS, (literal, term) => `(=> ${literal} (not ${term}))`);
    this.#hasNegations = true;
  }

  /** A literal that forces one of the members to be false. */
  #oneFails(set: Subset): string {
    const literals = this.literalsOf(set, FAILS).join(' ');
    if (set.length === 1) return literals;
    const name = `${this.problem.prefix}any${this.#disjunctions++}`;
    this.session.send(`(declare-const ${name} Bool) (assert (=> ${name} (or ${literals})))`);
    return name;
  }
}
