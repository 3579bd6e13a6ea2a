import { runningTime } from '../clock.js';
import { MuskitError } from '../errors.js';
import type { Host } from '../subsets/host.js';
import { Connection, type Command } from './connection.js';
import { findSolver, type SmtSolver } from './find-solver.js';
import { parseSexps, printSexp, type Sexp } from './sexp.js';

export { SmtCommandError } from './connection.js';

export interface SessionOptions {
  /** The user's setting: see {@link findSolver}. */
  smtSolver?: string;
  /** Every theory, if absent. `HORN` is Z3's Spacer, which has no unsatisfiable assumptions. */
  logic?: string;
  /** The solver's own options, without the colon: `{ 'fp.xform.slice': false }`. */
  options?: Readonly<Record<string, string | number | boolean>>;
  /** Takes `sat` for `unknown`. */
  doubtsModels?: boolean;
}

export type SmtAnswer = 'sat' | 'unsat' | 'unknown';

/** How often the host and the clock are asked during a wait. */
const BEAT_MILLISECONDS = 5;
/** Z3's `eval` is dearer for each term, but each `get-value` takes time for every declaration. */
const MOST_EVALUATED = 32;

function preludeFor({ dialect }: SmtSolver, { logic, options }: SessionOptions): Command {
  const all = { 'produce-models': true, 'produce-unsat-assumptions': logic !== 'HORN', ...options };
  const lines = Object.entries(all).map(([key, value]) => `(set-option :${key} ${String(value)})`);
  if (logic !== undefined || dialect === 'cvc5') lines.push(`(set-logic ${logic ?? 'ALL'})`);
  return { text: lines.join('\n') };
}

/**
 * An incremental SMT-LIB solver, in a process or a thread of its own.
 *
 *     using session = new SmtSession(context, { smtSolver });
 *     session.send('(declare-const a Bool) (declare-const x Int) (assert (=> a (> x 2)))');
 *     if ((await session.check(['a'])) === 'sat') console.log(await session.values(['x']));
 *
 * `send`, `push`, `pop` and `reset` only queue text, which goes out with the next question. A
 * session takes one question at a time, but any number of sessions work side by side. Any error
 * ends the session: a refused command is an {@link SmtCommandError}, and a solver that is missing
 * or dies is `ERR_MUSKIT_SOLVER`.
 *
 * Solvers overrun their own time limits, and are not always sound after one. So a check that is
 * given up kills the solver, and the next question starts another and repeats the commands in
 * force. What the solver had learnt is lost: prefer few long limits to many short ones.
 */
export class SmtSession implements Disposable {
  readonly solver: SmtSolver;
  #connection?: Connection;
  /** The commands in force, from the prelude on, and where each open scope starts among them. */
  readonly #journal: Command[];
  #scopes: number[] = [];
  #unsent: Command[];
  readonly #pulse: NodeJS.Timeout;
  /** Whether the solver has answered since it was started. */
  #isWarm = false;
  #isAsking = false;
  #deadline = Infinity;
  #failure?: { error: unknown };

  /**
   * Starts the solver, so that it gets ready while the first commands are written. When the host's
   * `beat` throws, the solver is killed and the waiting call throws the same.
   */
  constructor(
    private readonly host: Pick<Host, 'beat'> & Partial<Pick<Host, 'control'>>,
    private readonly options: SessionOptions = {},
  ) {
    this.solver = findSolver(options.smtSolver);
    this.#journal = [preludeFor(this.solver, options)];
    this.#unsent = [...this.#journal];
    this.#connection = new Connection(this.solver);
    this.#pulse = setInterval(this.#onPulse, BEAT_MILLISECONDS).unref();
  }

  /**
   * Queues whole commands that have no answer: declarations, definitions and assertions. An error
   * names this text and `origin`. Many commands in one call cost less than a call for each.
   */
  send(text: string, origin?: number): void {
    const command = { text, origin };
    this.#journal.push(command);
    this.#unsent.push(command);
  }

  /** Opens a scope. Do not `send` a push or a pop. */
  push(): void {
    this.#scopes.push(this.#journal.length);
    this.send('(push 1)');
  }

  /** Forgets all that was sent since the matching `push`. */
  pop(): void {
    const start = this.#scopes.pop();
    if (start === undefined) throw new MuskitError('ERR_MUSKIT_INTERNAL', 'No scope is open');
    this.#journal.length = start;
    this.#unsent.push({ text: '(pop 1)' });
  }

  /** Forgets all that was sent. Cheaper than a new session, and the way to reuse one for `HORN`. */
  reset(): void {
    this.#journal.length = 1;
    this.#scopes = [];
    this.#unsent = [{ text: '(reset)' }, ...this.#journal];
  }

  /**
   * Checks the assertions together with `assumptions`, each a Boolean constant or its `(not …)`.
   * After `timeout` milliseconds, not counting a solver's start, the answer is `unknown`.
   */
  async check(assumptions: readonly string[] = [], timeout = Infinity): Promise<SmtAnswer> {
    this.host.control?.countSatCall();
    const command =
      assumptions.length > 0 ? `(check-sat-assuming (${assumptions.join(' ')}))` : '(check-sat)';
    const answer = (await this.#ask(command, timeout))?.at(-1) ?? 'unknown';
    if (answer === 'sat' && this.options.doubtsModels) return 'unknown';
    if (answer === 'sat' || answer === 'unsat' || answer === 'unknown') return answer;
    throw this.#unexpected(answer);
  }

  /** After `unsat`: assumptions that suffice for it. A symbol may have lost or gained its bars. */
  async unsatAssumptions(): Promise<string[]> {
    return (await this.#askForList('(get-unsat-assumptions)')).map(printSexp);
  }

  /** After `sat`: the value of each term, such as `'true'`, `'7'` or `['-', ['/', '1.0', '2.0']]`. */
  async values(terms: readonly string[]): Promise<Sexp[]> {
    if (terms.length === 0) return [];
    const pairs = await this.#askForList(`(get-value (${terms.join(' ')}))`);
    if (pairs.length !== terms.length) throw this.#unexpected(pairs);
    return pairs.map((pair) => {
      if (typeof pair === 'string' || pair[1] === undefined) throw this.#unexpected(pair);
      return pair[1];
    });
  }

  /** After `sat`: whether the model makes each of these Boolean terms true. */
  async truths(terms: readonly string[]): Promise<boolean[]> {
    const evaluates =
      this.solver.dialect === 'z3' && terms.length > 0 && terms.length <= MOST_EVALUATED;
    const values = evaluates
      ? await this.ask(terms.map((term) => `(eval ${term} :completion true)`).join(' '))
      : await this.values(terms);
    if (values.length !== terms.length) throw this.#unexpected(values);
    return values.map((value) => value === 'true');
  }

  /** After `sat`: the model's entries, each like `['define-fun', name, parameters, sort, body]`. */
  async model(): Promise<Sexp[]> {
    return (await this.#askForList('(get-model)')).filter((entry) => entry !== 'model');
  }

  /** Sends all that is queued and then any command that changes nothing, and gives its output. */
  async ask(command = ''): Promise<Sexp[]> {
    return (await this.#ask(command)) ?? [];
  }

  /** Kills the solver. A question that still waits is rejected with `ERR_MUSKIT_STATE`. */
  [Symbol.dispose](): void {
    this.#fail(new MuskitError('ERR_MUSKIT_STATE', 'The SMT session is closed'));
  }

  async #askForList(command: string): Promise<Sexp[]> {
    const answer = (await this.#ask(command))?.at(-1) ?? '';
    if (typeof answer === 'string') throw this.#unexpected(answer);
    return answer;
  }

  /** Only a check has a `timeout`, and gives nothing if it is given up. */
  async #ask(text: string, timeout = Infinity): Promise<Sexp[] | undefined> {
    this.#throwIfFailed();
    if (this.#isAsking) throw new MuskitError('ERR_MUSKIT_INTERNAL', 'The SMT session is busy');
    this.#isAsking = true;
    this.#pulse.ref();
    try {
      this.host.beat();
      const output = await this.#exchange(text, timeout);
      this.#throwIfFailed();
      return output === undefined ? undefined : this.#parse(output);
    } catch (error) {
      this.#fail(error);
      throw error;
    } finally {
      this.#isAsking = false;
      this.#deadline = Infinity;
      this.#pulse.unref();
    }
  }

  async #exchange(text: string, timeout: number): Promise<string | undefined> {
    if (!this.#connection) this.#unsent = [...this.#journal];
    const connection = (this.#connection ??= new Connection(this.solver));
    if (!this.#isWarm && timeout < Infinity) {
      await connection.exchange(this.#unsent.splice(0));
      if (connection !== this.#connection) return undefined;
    }
    this.#isWarm = true;
    this.#deadline = runningTime() + timeout;
    return connection.exchange([...this.#unsent.splice(0), { text }]);
  }

  readonly #onPulse = (): void => {
    if (!this.#isAsking) return;
    try {
      this.host.beat();
      if (runningTime() >= this.#deadline) this.#disconnect();
    } catch (error) {
      this.#fail(error);
    }
  };

  #disconnect(): void {
    this.#connection?.close();
    this.#connection = undefined;
    this.#isWarm = false;
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    clearInterval(this.#pulse);
    this.#disconnect();
  }

  #throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  #parse(output: string): Sexp[] {
    try {
      return parseSexps(output);
    } catch {
      throw this.#unexpected(output);
    }
  }

  #unexpected(answer: Sexp): MuskitError {
    const shown = JSON.stringify(printSexp(answer).slice(0, 200));
    const error = new MuskitError('ERR_MUSKIT_SOLVER', `The SMT solver answered ${shown}`);
    this.#fail(error);
    return error;
  }
}
