import { MuskitError } from '../errors.js';
import { difference, EMPTY, select, type Subset } from '../subsets/sets.js';
import type { SmtProblem } from './problem.js';
import type { SmtAnswer, SmtSession } from './session.js';
import { unquote } from './sexp.js';

/**
 * What ties a literal to its constraint. With `=>` the solver ignores those that are not assumed.
 * With `=` it has more to do, but a model tells which of them hold.
 */
export type Link = '=>' | '=';

/** Some constraints in a session, each behind an activation literal. */
export class Selection {
  constructor(
    readonly session: SmtSession,
    private readonly problem: SmtProblem,
    labels: Subset,
    readonly members: Subset,
    link: Link,
  ) {
    const literals = this.#literalsOf(members);
    session.send(literals.map((literal) => `(declare-const ${literal} Bool)`).join('\n'));
    const wrap = (term: string, place: number) => `(${link} ${literals[place] ?? ''} ${term})`;
    for (const { text, origin } of problem.assertions(select(labels, members), wrap)) {
      session.send(text, origin);
    }
  }

  check(subset: Subset): Promise<SmtAnswer> {
    return this.session.check(this.#literalsOf(subset));
  }

  requireOneOf(set: Subset): void {
    this.session.send(`(assert (or false ${this.#literalsOf(set).join(' ')}))`);
  }

  /** After `unsat` for the subset: a core inside it. */
  async coreOf(subset: Subset): Promise<Subset> {
    if (subset.length === 0) return EMPTY;
    const { length } = this.problem.prefix;
    const literals = await this.session.unsatAssumptions();
    const members = new Set(literals.map((literal) => Number(unquote(literal).slice(length))));
    const core = subset.filter((member) => members.has(member));
    if (core.length === members.size) return core;
    throw new MuskitError('ERR_MUSKIT_SOLVER', 'The SMT solver gave a core that was not assumed');
  }

  /** After `sat` for the subset: the members that the model does not show to hold. */
  async correctionOf(subset: Subset): Promise<Subset> {
    const others = difference(this.members, subset);
    const values = await this.session.values(this.#literalsOf(others));
    return others.filter((_, place) => values[place] !== 'true');
  }

  #literalsOf(set: Subset): string[] {
    return Array.from(set, (member) => `${this.problem.prefix}${member}`);
  }
}
