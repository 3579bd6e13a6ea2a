import { setMaxListeners } from 'node:events';
import { argumentError, MuskitError } from '../errors.js';
import { native } from '../native/addon.js';
import { BACKENDS } from '../native/types.js';
import type { Job } from '../runtime/job.js';
import { Sequence } from '../runtime/sequence.js';
import { startJob } from '../runtime/start.js';
import type { UserOracle } from '../runtime/user-oracle.js';
import type { Clauses } from '../session/portfolio.js';
import { NO_QUESTION } from '../subsets/question.js';
import { enumerate, type EnumerationOf } from './enumerate.js';
import {
  CALLER,
  changed,
  checkOptions,
  CHECKS,
  controlsOf,
  JOB_CHECKS,
  QUESTION_CHECKS,
  settingsOf,
  TIMED_CHECKS,
  type Checks,
  type Choices,
  type EnumerateOptions,
  type JobOptions,
  type McsOptions,
  type MusOptions,
  type QuestionOptions,
  type SearchOptions,
  type SmallestMcsOptions,
  type SmallestOptions,
  type TimedOptions,
} from './options.js';
import { asProblem, type Prepared } from './prepared.js';
import { prepare, type Problem } from './problem.js';
import { ask } from './question.js';
import type { LiteralOf, SetResultOf, SmallestResultOf } from './result-types.js';
import { findSingle, type SingleTask } from './single.js';
import type { Ending } from './status.js';
import type { Literal } from './variables.js';

/** Options of {@link openSession}. The solvers serve all its calls; the rest is for the loading. */
export interface SessionOptions extends JobOptions, Pick<SearchOptions, 'solver' | 'smtSolver'> {}

/** A session's call takes the options of the one-shot call, but runs on its one solver. */
type Asking<Options, P, Choice extends Literal> = Omit<
  Options,
  'solver' | 'smtSolver' | 'jobs' | 'assume' | 'choices'
> & { assume?: readonly LiteralOf<P>[] | Int32Array; choices?: Choices<Choice> };

type CheckOptions<P> = Asking<TimedOptions & QuestionOptions, P, LiteralOf<P>>;

/** `satisfiable` is `undefined` if the call was stopped before it knew. */
type Checked<Found> = Pick<Ending, 'satCalls' | 'milliseconds'> & {
  status: 'complete' | 'timeout' | 'interrupted';
} & (
    | ({ satisfiable: true } & Found)
    | ({ satisfiable: false | undefined } & { [Key in keyof Found]?: undefined })
  );

/** The result of {@link Session.check}. `model` has a true literal for each variable. */
export type CheckResult<P = Problem> = Checked<{ model: LiteralOf<P>[] }>;

/** The result of {@link Session.backbone}. `literals` hold in every model. */
export type BackboneResult<P = Problem> = Checked<{ literals: LiteralOf<P>[] }>;

const FIXED = ['solver', 'smtSolver', 'jobs'];
const withoutFixed = (checks: Checks): Checks =>
  Object.fromEntries(Object.entries(checks).filter(([name]) => !FIXED.includes(name)));

const SESSION_CHECKS = {
  mus: withoutFixed(CHECKS.mus),
  mcs: withoutFixed(CHECKS.mcs),
  smallest: withoutFixed(CHECKS.smallest),
  smallestMcs: withoutFixed(CHECKS.smallestMcs),
  enumerate: withoutFixed(CHECKS.enumerate),
  check: { ...TIMED_CHECKS, ...QUESTION_CHECKS },
};

/** Loads clauses, a formula of clauses or {@link Rules} once, for many questions. */
export async function openSession<const P extends Exclude<Problem, UserOracle>>(
  problem: P,
  options: SessionOptions = {},
): Promise<Session<P>> {
  const { solver, smtSolver } = CHECKS.search;
  checkOptions(options, { ...JOB_CHECKS, solver, smtSolver });
  const prepared = prepare(problem);
  if (!('cnf' in prepared.subject)) {
    throw argumentError(
      "a session's problem",
      'clauses, Rules, or a CNF, GCNF, WCNF or OPB file',
      problem,
    );
  }
  const fixed = { solver: options.solver, smtSolver: options.smtSolver };
  const [questions, enumerations] = [holdSolver(prepared, fixed), holdSolver(prepared, fixed)];
  const session = new Session<P>(questions, enumerations, fixed);
  try {
    const inputs = [
      { subject: questions.subject, question: NO_QUESTION, settings: settingsOf(fixed) },
    ];
    await startJob({ task: 'load', inputs }, controlsOf(options)).result(() => undefined);
    return session;
  } catch (error) {
    session.dispose();
    throw error;
  }
}

/** A problem whose jobs share one native solver, which lasts for as long as `solver` is held. */
interface Held {
  problem: Problem;
  subject: Clauses;
  solver: Disposable;
}

function holdSolver(prepared: Prepared, { solver = 'auto' }: SessionOptions): Held {
  const subject = { ...(prepared.subject as Clauses), session: native().uniqueNumber() };
  const problem = asProblem({}, { ...prepared, subject }) as Problem;
  return {
    problem,
    subject,
    solver: new (native().SessionSolver)(subject.session, BACKENDS[solver]),
  };
}

/**
 * What {@link openSession} gives. Its calls run one after another and keep what they learn. Between
 * calls it holds memory, but no thread.
 */
export class Session<P = Problem> implements Disposable {
  readonly #questions: Held;
  /** An enumeration can wait long for its reader, who may ask questions meanwhile. */
  readonly #enumerations: Held;
  readonly #fixed: SessionOptions;
  readonly #sequence = new Sequence();
  readonly #disposal = new AbortController();

  /** Use {@link openSession}. */
  constructor(questions: Held, enumerations: Held, fixed: SessionOptions) {
    [this.#questions, this.#enumerations, this.#fixed] = [questions, enumerations, fixed];
    setMaxListeners(0, this.#disposal.signal);
  }

  /** Whether all constraints can hold together with the assumed literals and the choices. */
  check(options: CheckOptions<P> = {}): Promise<CheckResult<P>> {
    return this.#decide('check', options) as Promise<CheckResult<P>>;
  }

  /** The literals that are then forced, the given ones included. */
  backbone(options: CheckOptions<P> = {}): Promise<BackboneResult<P>> {
    return this.#decide('backbone', options) as Promise<BackboneResult<P>>;
  }

  /** As {@link findMus}. */
  findMus<Choice extends LiteralOf<P> = never>(
    options: Asking<MusOptions, P, Choice> = {},
  ): Promise<SetResultOf<P, Choice>> {
    return this.#find('mus', options);
  }

  /** As {@link findMcs}. */
  findMcs<Choice extends LiteralOf<P> = never>(
    options: Asking<McsOptions, P, Choice> = {},
  ): Promise<SetResultOf<P, Choice>> {
    return this.#find('mcs', options);
  }

  /** As {@link smallestMus}. */
  smallestMus<Choice extends LiteralOf<P> = never>(
    options: Asking<SmallestOptions, P, Choice> = {},
  ): Promise<SmallestResultOf<P, Choice>> {
    return this.#find('smallest', options) as Promise<SmallestResultOf<P, Choice>>;
  }

  /** As {@link smallestMcs}. */
  smallestMcs<Choice extends LiteralOf<P> = never>(
    options: Asking<SmallestMcsOptions, P, Choice> = {},
  ): Promise<SmallestResultOf<P, Choice>> {
    return this.#find('smallestMcs', options) as Promise<SmallestResultOf<P, Choice>>;
  }

  /** As {@link enumerate}. It runs beside the other calls, so its loop may make them. */
  enumerate<Choice extends LiteralOf<P> = never>(
    options: Asking<EnumerateOptions, P, Choice> = {},
  ): EnumerationOf<P, Choice> {
    const all = this.#complete(options, SESSION_CHECKS.enumerate);
    return enumerate(this.#enumerations.problem, all) as EnumerationOf<P, Choice>;
  }

  /** Frees the solver. Calls that are still open end as `interrupted`. Harmless a second time. */
  dispose(): void {
    this.#disposal.abort();
    for (const { solver } of [this.#questions, this.#enumerations]) solver[Symbol.dispose]();
  }

  /** The same as {@link dispose}, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  #complete(options: SearchOptions, checks: Checks, sequence?: Sequence): SearchOptions {
    checkOptions(options, checks);
    const interrupt = this.#disposal.signal;
    if (interrupt.aborted)
      throw new MuskitError('ERR_MUSKIT_STATE', 'The session has been disposed');
    return changed(options, { ...this.#fixed, [CALLER]: { interrupt, sequence } });
  }

  async #find(task: SingleTask, options: SearchOptions) {
    const all = this.#complete(options, SESSION_CHECKS[task], this.#sequence);
    return findSingle(task, this.#questions.problem, all);
  }

  async #decide(task: 'check' | 'backbone', options: SearchOptions): Promise<object> {
    const all = this.#complete(options, SESSION_CHECKS.check, this.#sequence);
    const { problem, subject } = this.#questions;
    const { question, variables } = ask(problem, all);
    const wanted = task === 'backbone' ? variables.visible : undefined;
    const inputs = [{ subject, question, settings: settingsOf(all), variables: wanted }];
    const shape = ({ value, stopReason, satCalls, milliseconds }: Job<typeof task>) => {
      const found = value?.literals && variables.literalsOf(value.literals, task === 'check');
      return {
        satisfiable: value && found !== undefined,
        ...(found && { [task === 'check' ? 'model' : 'literals']: found }),
        ...{ status: stopReason ?? 'complete', satCalls, milliseconds },
      };
    };
    return startJob({ task, inputs }, controlsOf(all)).result(shape);
  }
}
