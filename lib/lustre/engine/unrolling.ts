import { runningTime } from '../../clock.js';
import type { SmtAnswer, SmtSession } from '../../smt/session.js';
import { unquote } from '../../smt/sexp.js';
import { nth } from '../fold.js';
import type { Term } from '../terms.js';
import type { Removal } from './cone.js';
import type { Goal } from './goal.js';
import { all, any, declare, declareVariable, symbolOf } from './print.js';
import type { Loan } from './solvers.js';

/** Whether step 0 is a run's first step. Left open, step 0 is any step, as induction needs. */
export const INITIAL = 'initial';

/** Whether the run goes on to this step. Nothing constrains the steps that it does not reach. */
export const reaches = (step: number): string => (step === 0 ? 'true' : `r${step}`);

export const stepsBetween = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, offset) => first + offset);

/** What a question counts for at least, in Z3's resource units: the cost of asking it. */
const QUESTION_EFFORT = 1000;

/** Z3's older arithmetic solver is a third faster on these questions, but weak on products. */
const optionsFor = ({ isLinear }: Goal): string =>
  `(set-option :smt.arith.solver ${isLinear ? 2 : 6})`;

/**
 * Consecutive steps of a model in one solver. Each removable equation has an activation literal,
 * so the solver serves every subset, and keeps what it has learnt.
 */
export class Unrolling implements Disposable {
  readonly session: SmtSession;
  /** Whether some question has had no answer since the effort was last bounded. */
  hasGivenUp = false;
  #length = 0;
  #choices = 0;
  readonly #literals = new Map<string, string>();
  readonly #removable: Set<number>;

  constructor(
    readonly goal: Goal,
    private readonly loan: Loan,
  ) {
    this.session = loan.session;
    this.#removable = new Set(goal.removable);
    const { variables, functions } = goal.model;
    const commands = [
      this.session.solver.dialect === 'z3' ? optionsFor(goal) : '',
      declare(INITIAL, 'Bool'),
      ...functions.map(
        ({ inputs, output }, i) => `(declare-fun u${i} (${inputs.join(' ')}) ${output})`,
      ),
      ...goal.removable.map((variable) => declare(`a${variable}`, 'Bool')),
      ...goal.cone.state.map((variable) => declareVariable(variables, variable, -1)),
    ];
    this.session.send(commands.join('\n'));
  }

  /** Makes sure that the solver has the steps up to `last`. */
  extendTo(last: number): void {
    const { model, cone } = this.goal;
    for (; this.#length <= last; this.#length++) {
      const step = this.#length;
      const commands = cone.variables.map((index) => declareVariable(model.variables, index, step));
      const require = (formula: string, ...guards: string[]): void => {
        if (step > 0) guards.push(reaches(step));
        commands.push(`(assert ${guards.length ? `(=> ${all(guards)} ${formula})` : formula})`);
      };
      if (step > 0) commands.push(declare(reaches(step), 'Bool'));
      if (step > 1) require(reaches(step - 1));
      for (const variable of cone.equations) {
        if (this.#removable.has(variable)) require(this.equation(variable, step), `a${variable}`);
        else require(this.equation(variable, step));
      }
      for (const assertion of model.assertions) require(this.print(assertion, step));
      this.session.send(commands.join('\n'));
    }
  }

  print(term: Term, step: number): string {
    return this.goal.printer.print(term, step, step === 0 ? INITIAL : 'false');
  }

  equation(variable: number, step: number): string {
    const { definition = this.goal.termOf(variable) } = nth(this.goal.model.variables, variable);
    return `(= ${symbolOf(variable, step)} ${this.print(definition, step)})`;
  }

  /** A literal that implies a formula. The formula is sent when `key` is first asked for. */
  literal(key: string, formula: () => string): string {
    let literal = this.#literals.get(key);
    if (literal) return literal;
    const implied = formula();
    this.#literals.set(key, (literal = `l${this.#literals.size}`));
    this.session.send(`${declare(literal, 'Bool')}(assert (=> ${literal} ${implied}))`);
    return literal;
  }

  get questions(): number {
    return this.#choices;
  }

  /** The work so far, by a measure that is the same in every run. */
  async effort(): Promise<number> {
    const asking = QUESTION_EFFORT * this.#choices;
    if (this.session.solver.dialect !== 'z3') return asking * this.#length;
    const [[, count] = []] = await this.session.ask('(get-info :rlimit)');
    return asking + (Number(count) || 0);
  }

  /** Bounds each later question, if the solver can. Zero lifts the bound. */
  limitEffort(effort: number): void {
    if (effort > 0) this.hasGivenUp = false;
    if (this.session.solver.dialect === 'z3') this.session.send(`(set-option :rlimit ${effort})`);
  }

  /** From now on the equation holds in every check. */
  keep(variable: number): void {
    if (this.#removable.delete(variable)) this.session.send(`(assert a${variable})`);
  }

  /** Is there a run without the removed equations, with all of `assumed` and one of `wanted`? */
  async check(
    removed: Removal,
    assumed: readonly string[],
    wanted: readonly string[],
    deadline: number,
  ): Promise<SmtAnswer> {
    const timeout = deadline - runningTime();
    if (timeout <= 0) return 'unknown';
    const choice = `c${++this.#choices}`;
    if (this.#choices > 1) this.session.send(`(assert (not c${this.#choices - 1}))`);
    this.session.send(`${declare(choice, 'Bool')}(assert (=> ${choice} ${any(wanted)}))`);
    const assumptions = [choice, ...assumed];
    for (const variable of this.#removable) {
      assumptions.push(removed[variable] ? `(not a${variable})` : `a${variable}`);
    }
    const answer = await this.session.check(assumptions, timeout);
    this.hasGivenUp ||= answer === 'unknown';
    return answer;
  }

  /** After `unsat`: the equations and the assumed literals that it rests on. */
  async core(): Promise<{ equations: number[]; literals: Set<string> }> {
    const literals = new Set((await this.session.unsatAssumptions()).map(unquote));
    const equations = this.goal.removable.filter(
      (variable) => literals.has(`a${variable}`) || !this.#removable.has(variable),
    );
    return { equations, literals };
  }

  /** After `sat`: which of the formulas are true. */
  async truths(formulas: readonly string[]): Promise<boolean[]> {
    return (await this.session.values(formulas)).map((value) => value === 'true');
  }

  [Symbol.dispose](): void {
    this.loan[Symbol.dispose]();
  }
}
