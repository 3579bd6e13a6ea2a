import type { Checker, Chooser, Hints } from '../subsets/checking/oracle.js';
import type { Assignment, CheckResult } from '../subsets/oracle.js';
import {
  complement,
  difference,
  EMPTY,
  everything,
  isSubset,
  type Subset,
} from '../subsets/sets.js';
import type { SmtProblem } from './problem.js';
import { Probe } from './probe.js';
import { Selection } from './selection.js';
import { SmtCommandError, type SmtSession } from './session.js';
import type { Sessions } from './sessions.js';
import { printSexp } from './sexp.js';

/** Loading a subset into a solver of its own costs about as much as this many checks. */
const FEWEST_FOCUSED_CHECKS = 5;
/** Starting that solver costs about as much as this many checks times tokens of the formula. */
const WORK_BEFORE_FOCUS = 30_000;
/** Beyond this share of the tokens, what the whole formula's solver has learnt is worth more. */
const LARGEST_FOCUS = 0.6;
/** A focus up to this many times too large is kept, for what its solver has learnt. */
const LOOSEST_FOCUS = 3;

/**
 * Checks subsets of an SMT-LIB file's constraints in one incremental session. A check costs more
 * the more its solver holds, so shrinks and windows get small sessions of their own when they
 * first need one, and growing gets one that gives models.
 */
export class SmtChecker implements Checker {
  readonly size: number;
  readonly givesCores = true;
  readonly #length: number;
  #whole: Probe;
  #focus?: Probe;
  #growing?: Selection;
  #hintedChecks = 0;

  /** Takes over the sessions. */
  constructor(
    private readonly problem: SmtProblem,
    private readonly labels: Subset,
    private readonly sessions: Sessions,
  ) {
    this.size = labels.length;
    this.#length = this.#tokensIn(everything(this.size));
    this.#whole = this.#probeAll();
  }

  /** Has the solver read the whole formula, and throws its complaint with the place in the file. */
  async load(): Promise<void> {
    let refusal = await refusalOf(this.#whole.session);
    while (refusal && this.sessions.adaptTo(refusal)) {
      this.#whole = this.#probeAll();
      refusal = await refusalOf(this.#whole.session);
    }
    if (!refusal) return;
    const { command, reason } = (await this.#narrow(refusal)) ?? refusal;
    this.problem.fail(command.origin, reason);
  }

  async check(
    subset: Subset,
    { isGrowing, removed = EMPTY }: Hints = {},
  ): Promise<CheckResult | 'unknown'> {
    if (isGrowing && !this.problem.symbols.hasQuantifiers) {
      const growing = (this.#growing ??= this.#select(this.sessions.take(), this.#whole.members));
      const answer = await growing.check(subset);
      if (answer === 'unsat') return { isSatisfiable: false, core: await growing.coreOf(subset) };
      if (answer === 'sat') {
        return { isSatisfiable: true, correction: await growing.correctionOf(subset) };
      }
    }
    const focus = this.#focus;
    const fits = focus && isSubset(subset, focus.members) && isSubset(removed, focus.members);
    const answer = await (fits ? focus : this.#whole).refute(subset, removed);
    if (answer === 'unknown') return answer;
    if (answer === 'sat') return { isSatisfiable: true, correction: complement(this.size, subset) };
    return { isSatisfiable: false, core: answer };
  }

  async modelOf(subset: Subset): Promise<Assignment | undefined> {
    if ((await this.#whole.refute(subset)) !== 'sat') return undefined;
    const constants = this.problem.constants();
    const found = await this.#whole.session.values(constants.map(({ term }) => term));
    const texts = found.map((value) => this.problem.aliases.restore(printSexp(value)));
    const truths = texts.filter((_, place) => constants[place]?.isBoolean);
    return {
      literals: Int32Array.from(truths, (text, place) => (text === 'true' ? 1 : -1) * (place + 1)),
      values: Object.fromEntries(constants.map(({ name }, place) => [name, texts[place] ?? ''])),
    };
  }

  lengthOf(member: number): number {
    return this.problem.lengthOf(this.labels[member] ?? 0);
  }

  focusOn(subset: Subset, checks: number): void {
    if ((this.#hintedChecks += checks) * this.#length < WORK_BEFORE_FOCUS) return;
    if (checks < FEWEST_FOCUSED_CHECKS || this.#tokensIn(subset) > LARGEST_FOCUS * this.#length)
      return;
    if (this.#focus) {
      const { members } = this.#focus;
      if (members.length <= LOOSEST_FOCUS * subset.length && isSubset(subset, members)) return;
      this.#release(this.#focus);
    }
    this.#focus = new Probe(this.#borrow(), this.problem, this.labels, subset);
  }

  chooseAmong(members: Subset): Chooser {
    const selection = this.#select(this.#borrow(), members);
    return {
      requireOneOf: selection.requireOneOf.bind(selection),
      async satisfy(subset, isMaximal) {
        const answer = await selection.check(subset);
        if (answer !== 'sat') return answer === 'unsat' ? 'impossible' : answer;
        return isMaximal ? difference(members, subset) : selection.correctionOf(subset);
      },
      [Symbol.dispose]: this.#release.bind(this, selection),
    };
  }

  [Symbol.dispose](): void {
    this.sessions[Symbol.dispose]();
  }

  #tokensIn(subset: Subset): number {
    return subset.reduce((sum, member) => sum + this.lengthOf(member), 0);
  }

  #probeAll(): Probe {
    return new Probe(this.sessions.take(), this.problem, this.labels, everything(this.size));
  }

  #select(session: SmtSession, members: Subset): Selection {
    const connective = this.problem.symbols.hasQuantifiers ? '=>' : '=';
    return new Selection(session, this.problem, this.labels, members, connective);
  }

  #borrow(): SmtSession {
    const session = this.sessions.take();
    session.push();
    return session;
  }

  #release({ session }: Selection): void {
    session.pop();
    this.sessions.giveBack(session);
  }

  /** The conjuncts of one assertion are sent together. Sent apart, they show which is at fault. */
  async #narrow({ command }: SmtCommandError): Promise<SmtCommandError | undefined> {
    const parts = this.problem.partsOf(command.origin);
    if (parts.length < 2) return undefined;
    const session = this.sessions.take();
    for (const part of parts) {
      const [assertion] = this.problem.assertions(Int32Array.of(part), (term) => term);
      session.send(assertion?.text ?? '', assertion?.origin);
      const refusal = await refusalOf(session);
      if (refusal) return refusal;
    }
    return undefined;
  }
}

/** Sends what is queued. */
async function refusalOf(session: SmtSession): Promise<SmtCommandError | undefined> {
  try {
    await session.ask();
    return undefined;
  } catch (error) {
    if (error instanceof SmtCommandError) return error;
    throw error;
  }
}
