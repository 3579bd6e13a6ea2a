import type { JobHost } from '../subsets/text-problem.js';
import { findSolver } from './find-solver.js';
import type { SmtProblem } from './problem.js';
import { SmtSession } from './session.js';

/** Z3 tunes these logics for a single check, and is several times slower in them over many. */
const LINEAR_LOGIC = /^QF_(?:UF)?(?:[IR]DL|L[IR]A)$/;

/** The sessions of one job. Each starts with the file's declarations. */
export class Sessions implements Disposable {
  readonly #all: SmtSession[] = [];
  readonly #spare: SmtSession[] = [];
  #logic?: string;

  constructor(
    private readonly problem: SmtProblem,
    private readonly smtSolver: string | undefined,
    private readonly host: JobHost,
  ) {
    const isTuned =
      findSolver(smtSolver).dialect === 'z3' && LINEAR_LOGIC.test(problem.logic ?? '');
    if (!isTuned) this.#logic = problem.logic;
  }

  /** Later sessions get the file's logic, which some files need. False if they always have. */
  restoreLogic(): boolean {
    const wasLeftOut = this.#logic !== this.problem.logic;
    this.#logic = this.problem.logic;
    return wasLeftOut;
  }

  take(): SmtSession {
    const spare = this.#spare.pop();
    if (spare) return spare;
    // Without the host's `control`, because the oracle counts the checks.
    const host = { beat: this.host.beat.bind(this.host) };
    const session = new SmtSession(host, { smtSolver: this.smtSolver, logic: this.#logic });
    this.#all.push(session);
    for (const { text, origin } of this.problem.declarations()) session.send(text, origin);
    return session;
  }

  /** Takes back a session that holds the declarations alone. */
  giveBack(session: SmtSession): void {
    this.#spare.push(session);
  }

  [Symbol.dispose](): void {
    for (const session of this.#all) session[Symbol.dispose]();
  }
}
