import { MuskitError } from '../../errors.js';
import { findSolver } from '../../smt/find-solver.js';
import { SmtSession } from '../../smt/session.js';
import type { Host } from '../../subsets/host.js';

/** A solver on loan. Disposing of the loan empties the solver and gives it back. */
export interface Loan extends Disposable {
  session: SmtSession;
}

/** Without these, Spacer may give an invariant of a rewritten system. */
const SPACER_OPTIONS = {
  'fp.xform.slice': false,
  'fp.xform.inline_linear': false,
  'fp.xform.inline_eager': false,
};

/** A model's solvers. Emptying one is far cheaper than starting another. */
export class Solvers implements Disposable {
  readonly isZ3: boolean;
  readonly #all: SmtSession[] = [];
  readonly #idle = { smt: [] as SmtSession[], horn: [] as SmtSession[] };

  constructor(
    private readonly host: Host,
    private readonly smtSolver: string | undefined,
  ) {
    this.isZ3 = findSolver(smtSolver).dialect === 'z3';
  }

  borrow(kind: 'smt' | 'horn'): Loan {
    const idle = this.#idle[kind];
    const session = idle.pop() ?? this.#start(kind);
    const giveBack = (): void => {
      session.reset();
      idle.push(session);
    };
    return { session, [Symbol.dispose]: giveBack };
  }

  /** Spacer only gives hints, and crashes on some inputs. That costs the hint, not the run. */
  async tryHorn<Hint>(ask: (session: SmtSession) => Promise<Hint>): Promise<Hint | undefined> {
    const loan = this.borrow('horn');
    try {
      const hint = await ask(loan.session);
      loan[Symbol.dispose]();
      return hint;
    } catch (error) {
      if (error instanceof MuskitError && error.code === 'ERR_MUSKIT_SOLVER') return undefined;
      throw error;
    }
  }

  #start(kind: 'smt' | 'horn'): SmtSession {
    const options = kind === 'horn' ? { logic: 'HORN', options: SPACER_OPTIONS } : {};
    const session = new SmtSession(this.host, { smtSolver: this.smtSolver, ...options });
    this.#all.push(session);
    return session;
  }

  [Symbol.dispose](): void {
    for (const session of this.#all) session[Symbol.dispose]();
  }
}
