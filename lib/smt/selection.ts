import { MuskitError } from '../errors.js';
import { difference, EMPTY, select, type Subset } from '../subsets/sets.js';
import type { SmtProblem } from './problem.js';
import type { SmtAnswer, SmtSession } from './session.js';
import { unquote } from './sexp.js';

/**
 * What ties a literal to its constraint. With `=>` the solver may ignore those that are not
 * assumed. With `=` it has more to do, but a model tells which of them hold.
 */
export type Connective = '=>' | '=';

/** Some constraints in a session, each behind an activation literal. */
export class Selection {
  constructor(
    readonly session: SmtSession,
    protected readonly problem: SmtProblem,
    private readonly labels: Subset,
    readonly members: Subset,
    connective: Connective,
  ) {
    this.load('', (literal, term) => `(${connective} ${literal} ${term})`);
  }

  check(subset: Subset): Promise<SmtAnswer> {
    return this.session.check(this.literalsOf(subset));
  }

  requireOneOf(set: Subset): void {
    this.session.send(`(assert (or false ${this.literalsOf(set).join(' ')}))`);
  }

  /** After `unsat` for the subset: a core inside it. */
  async coreOf(subset: Subset): Promise<Subset> {
    if (subset.length === 0) return EMPTY;
    return this.coreFrom(await this.session.unsatAssumptions(), subset);
  }

  /** After `sat` for the subset: the members that the model does not show to hold. */
  async correctionOf(subset: Subset): Promise<Subset> {
    const others = difference(this.members, subset);
    const truths = await this.session.truths(this.literalsOf(others));
    return others.filter((_, place) => !truths[place]);
  }

  /** Gives each member a literal with `kind` in its name, and asserts what `tie` makes of the two. */
  protected load(kind: string, tie: (literal: string, term: string) => string): void {
    const { session, problem, labels, members } = this;
    const literals = this.literalsOf(members, kind);
    session.send(literals.map((literal) => `(declare-const ${literal} Bool)`).join('\n'));
    const wrap = (term: string, place: number) => tie(literals[place] ?? '', term);
    for (const { text, origin } of problem.assertions(select(labels, members), wrap)) {
      session.send(text, origin);
    }
  }

  protected coreFrom(literals: string[], subset: Subset): Subset {
    const { length } = this.problem.prefix;
    const members = new Set(literals.map((literal) => Number(unquote(literal).slice(length))));
    const core = subset.filter((member) => members.has(member));
    if (core.length === members.size) return core;
    throw new MuskitError('ERR_MUSKIT_SOLVER', 'The SMT solver gave a core that was not assumed');
  }

  protected literalsOf(set: Subset, kind = ''): string[] {
    return Array.from(set, (member) => `${this.problem.prefix}${kind}${member}`);
  }
}
