import type { Host } from '../subsets/host.js';
import { findSolver } from './find-solver.js';
import type { SmtProblem } from './problem.js';
import { SmtSession, type SessionOptions, type SmtCommandError } from './session.js';

/** Z3 tunes these logics for a single check, and is several times slower in them over many. */
const LINEAR_LOGIC = /^QF_(?:UF)?(?:[IR]DL|L[IR]A)$/;

/** The sessions of one job. Each starts with the file's declarations. */
export class Sessions implements Disposable {
  readonly #all: SmtSession[] = [];
  readonly #spare: SmtSession[] = [];
  /** The logics that are left to try, from the one in use. Nothing stands for every theory. */
  readonly #logics: (string | undefined)[];
  readonly #options: SessionOptions['options'];
  readonly #doubtsModels: boolean;

  constructor(
    private readonly problem: SmtProblem,
    private readonly smtSolver: string | undefined,
    private readonly host: Host,
  ) {
    const { dialect } = findSolver(smtSolver);
    const isTuned = dialect === 'z3' && LINEAR_LOGIC.test(problem.logic ?? '');
    this.#logics = isTuned ? [undefined, problem.logic] : [problem.logic];
    // Z3 4.8 can call such a formula satisfiable when it is not.
    const uses = (word: string) => problem.symbols.isUsed(word);
    this.#doubtsModels = dialect === 'z3' && uses('lambda') && (uses('forall') || uses('exists'));
    // cvc5 lacks most string functions without it. It also brings in quantifiers, so others go without.
    if (dialect === 'cvc5' && problem.symbols.hasStrings) this.#options = { 'strings-exp': true };
  }

  /** Changes what later sessions are sent, to get past a refusal. False if nothing is left to try. */
  adaptTo({ command: { origin }, reason }: SmtCommandError): boolean {
    if (origin !== undefined && this.problem.aliases.addFor(origin, reason)) return true;
    if (this.#logics.length > 1) {
      // Some files need their logic.
      this.#logics.shift();
      return true;
    }
    // The logic has no origin. One that the solver does not know gives way to every theory.
    if (origin !== undefined || this.#logics[0] === undefined) return false;
    this.#logics[0] = undefined;
    return true;
  }

  take(): SmtSession {
    const spare = this.#spare.pop();
    if (spare) return spare;
    // Without the host's `control`, because the oracle counts the checks.
    const host = { beat: this.host.beat.bind(this.host) };
    const session = new SmtSession(host, {
      smtSolver: this.smtSolver,
      logic: this.#logics[0],
      options: this.#options,
      doubtsModels: this.#doubtsModels,
    });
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
