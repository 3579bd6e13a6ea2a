import { runningTime } from '../clock.js';
import type { CnfData } from '../cnf/data.js';
import { MuskitError } from '../errors.js';
import { native } from '../native/addon.js';
import type { SessionSolver } from '../native/question-types.js';
import { Answer, BACKENDS, NO_BUDGET } from '../native/types.js';
import type { Arithmetic, Refutation } from '../rules/arithmetic.js';
import type { Thresholds } from '../rules/gates.js';
import type { Host } from '../subsets/host.js';
import { joined } from '../subsets/question.js';
import { EMPTY, everything, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';

/** A problem made of clauses, as it crosses between threads. */
export interface Clauses {
  cnf: CnfData;
  /** The same constraints as arithmetic, if some of them count. */
  thresholds?: Thresholds;
  /** Names the solver that a session keeps loaded. */
  session?: number;
}

export type Constraints = Subset | 'all';

/** The first turn of the clauses, in milliseconds, by who gave the last answer. */
const FIRST_TURNS = { clauses: 200, arithmetic: 2 };
/** Later turns double from this. A turn that runs out costs the SMT solver all that it has learnt. */
const LATER_TURN = 1000;
/** The clock is read after this many conflicts. */
const CONFLICTS_PER_LOOK = 100;

/** Whether arithmetic may answer in the place of the clauses. Choosing a SAT back end says no. */
export const mayCount = ({ thresholds }: Clauses, { solver }: Settings): boolean =>
  thresholds !== undefined && solver === 'auto';

/**
 * Answers checks on loaded clauses. Where rules count, a check that takes long goes to the clauses
 * and to arithmetic in turns. Those are timed, since an SMT solver has no count that follows its time.
 */
export class Portfolio implements Disposable {
  readonly solver: SessionSolver;
  /** Whether `solver` holds a model of the latest check. */
  hasModel = false;
  #mayCount: boolean;
  #arithmetic?: Arithmetic;
  #leader: keyof typeof FIRST_TURNS = 'clauses';

  constructor(
    private readonly clauses: Clauses,
    private readonly settings: Settings,
    private readonly host: Host,
  ) {
    this.#mayCount = mayCount(clauses, settings);
    this.solver = acquire(clauses.session, BACKENDS[settings.solver]);
    try {
      const { literals, owners } = clauses.cnf;
      if (!this.solver.isLoaded()) this.solver.load(host.control, literals, owners);
    } catch (error) {
      this[Symbol.dispose]();
      throw error;
    }
  }

  /** Nothing if there is a model. `needsModel` makes sure that `solver` then holds one. */
  async refute(
    constraints: Constraints,
    literals: Int32Array,
    needsModel: boolean,
  ): Promise<Refutation | undefined> {
    let turn = FIRST_TURNS[this.#leader];
    for (let later = LATER_TURN; ; turn = later, later *= 2) {
      const answer = this.solveClauses(constraints, literals, EMPTY, turn);
      if (answer !== Answer.Unknown) {
        // Easy checks come between the hard ones, and say nothing of who is better at those.
        if (turn > FIRST_TURNS.clauses) this.#leader = 'clauses';
        if (answer === Answer.Satisfiable) return undefined;
        return { constraints: this.solver.coreConstraints(), literals: this.solver.coreLiterals() };
      }
      const arithmetic = await this.#openArithmetic();
      const members = constraints === 'all' ? everything(this.clauses.cnf.size) : constraints;
      const result = (await arithmetic?.check(members, literals, later)) ?? 'unknown';
      if (!arithmetic || result === 'unknown') continue;
      this.#leader = 'arithmetic';
      if (result !== 'sat') return result;
      if (needsModel) this.#adopt(constraints, joined(literals, await arithmetic.model()));
      return undefined;
    }
  }

  /** Asks the clauses alone. Unknown only if arithmetic could go on after so many milliseconds. */
  solveClauses(
    constraints: Constraints,
    literals: Int32Array,
    preferred: Int32Array,
    milliseconds = FIRST_TURNS[this.#leader],
  ): Answer {
    const { solver, host } = this;
    const takesAll = constraints === 'all' || constraints.length === this.clauses.cnf.size;
    const some = takesAll ? EMPTY : constraints;
    const conflicts = this.#mayCount ? CONFLICTS_PER_LOOK : NO_BUDGET;
    const deadline = runningTime() + milliseconds;
    for (let budget = conflicts; ; budget += Math.ceil(budget / 8)) {
      const answer = solver.solve(host.control, takesAll, some, literals, preferred, budget);
      this.hasModel = answer === Answer.Satisfiable;
      if (answer !== Answer.Unknown || runningTime() >= deadline) return answer;
    }
  }

  [Symbol.dispose](): void {
    this.#arithmetic?.[Symbol.dispose]();
    this.solver.release();
    this.solver[Symbol.dispose]();
  }

  /** The clauses complete a model of the arithmetic by propagation, which also checks it. */
  #adopt(constraints: Constraints, model: Int32Array): void {
    if (this.solveClauses(constraints, model, EMPTY, Infinity) === Answer.Satisfiable) return;
    throw new MuskitError('ERR_MUSKIT_SOLVER', 'The SMT solver gave a model that breaks a rule');
  }

  /** Nothing if there is no SMT solver, unless the user has named one. */
  async #openArithmetic(): Promise<Arithmetic | undefined> {
    const { thresholds } = this.clauses;
    if (this.#arithmetic || !thresholds) return this.#arithmetic;
    const { Arithmetic } = await import('../rules/arithmetic.js');
    try {
      return (this.#arithmetic = new Arithmetic(thresholds, this.host, this.settings.smtSolver));
    } catch (error) {
      const isMissing = error instanceof MuskitError && error.code === 'ERR_MUSKIT_SOLVER';
      if (!isMissing || this.settings.smtSolver !== undefined) throw error;
      this.#mayCount = false;
      return undefined;
    }
  }
}

/** The session's solver, or a new one if there is no session or another job has its solver. */
function acquire(session: number | undefined, backend: number): SessionSolver {
  const solver = new (native().SessionSolver)(session ?? native().uniqueNumber(), backend);
  if (solver.acquire()) return solver;
  solver[Symbol.dispose]();
  return acquire(undefined, backend);
}
