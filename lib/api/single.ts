import { native } from '../native/addon.js';
import type { Job, Plan } from '../runtime/job.js';
import type { Request } from '../runtime/open.js';
import { pool } from '../runtime/pool.js';
import { startJob } from '../runtime/start.js';
import type { InputOf } from '../runtime/tasks.js';
import type { Settings } from '../subsets/settings.js';
import {
  changed,
  checkOptions,
  CHECKS,
  controlsOf,
  settingsOf,
  type Choices,
  type McsOptions,
  type MusOptions,
  type SearchOptions,
  type SmallestMcsOptions,
  type SmallestOptions,
} from './options.js';
import { namesField, type Problem } from './problem.js';
import { ask, requestOf, type Asked } from './question.js';
import type { SetResultOf, SmallestResult, SmallestResultOf } from './result-types.js';
import type { Literal } from './variables.js';

/** Finds one minimal unsatisfiable subset: constraints that conflict, each of them needed. */
export async function findMus<const P extends Problem, Choice extends Literal = never>(
  problem: P,
  options: MusOptions & { choices?: Choices<Choice> } = {},
): Promise<SetResultOf<P, Choice>> {
  checkOptions(options, CHECKS.mus);
  return findSingle('mus', problem, options);
}

/**
 * Finds one minimal correction set, constraints whose removal leaves no conflict, and a model of the
 * rest. It ignores weights: see {@link smallestMcs}.
 */
export async function findMcs<const P extends Problem, Choice extends Literal = never>(
  problem: P,
  options: McsOptions & { choices?: Choices<Choice> } = {},
): Promise<SetResultOf<P, Choice>> {
  checkOptions(options, CHECKS.mcs);
  return findSingle('mcs', problem, options);
}

/** Finds a MUS of least size, or of least weight. Stopped early, it gives its best and a bound. */
export async function smallestMus<const P extends Problem, Choice extends Literal = never>(
  problem: P,
  options: SmallestOptions & { choices?: Choices<Choice> } = {},
): Promise<SmallestResultOf<P, Choice>> {
  checkOptions(options, CHECKS.smallest);
  return findSingle('smallest', problem, options) as Promise<SmallestResultOf<P, Choice>>;
}

/** Finds an MCS of least weight, and a model of the rest. Stopped early, it gives its best and a bound. */
export async function smallestMcs<const P extends Problem, Choice extends Literal = never>(
  problem: P,
  options: SmallestMcsOptions & { choices?: Choices<Choice> } = {},
): Promise<SmallestResultOf<P, Choice>> {
  checkOptions(options, CHECKS.smallestMcs);
  return findSingle('smallestMcs', problem, options) as Promise<SmallestResultOf<P, Choice>>;
}

/** The threads of `auto` share one search. A method that the caller chose is raced on each solver. */
function inputsFor(request: Request, threads: number): InputOf<'mus'>[] {
  if (threads === 1) return [request];
  const { settings } = request;
  if (settings.algorithm === 'auto' && settings.solver === 'auto' && !settings.rotation) {
    const key = native().uniqueNumber();
    return Array.from({ length: threads }, (_, rank) => ({
      ...request,
      seat: { key, rank, threads },
    }));
  }
  const solver = settings.solver === 'cadical' ? 'minisat' : 'cadical';
  return [request, { ...request, settings: { ...settings, solver } }];
}

export type SingleTask = 'mus' | 'mcs' | 'smallest' | 'smallestMcs';
type SingleOptions = SearchOptions & Partial<Settings> & { jobs?: number };

export function planSingle(task: SingleTask, problem: Problem, options: SingleOptions) {
  const wantsModel = options.wantsModel ?? (task === 'mcs' || task === 'smallestMcs');
  const asked = ask(problem, options);
  const request = requestOf(asked, settingsOf(changed(options, { wantsModel })));
  const mayShare = task === 'mus' && 'cnf' in asked.subject;
  const threads = mayShare ? Math.min(options.jobs ?? 1, Math.max(2, pool.load.poolSize)) : 1;
  const plan: Plan<SingleTask> = { task, inputs: inputsFor(request, threads), isRace: true };
  return { plan, asked };
}

export function findSingle(
  task: SingleTask,
  problem: Problem,
  options: SingleOptions,
): Promise<SmallestResult> {
  const { plan, asked } = planSingle(task, problem, options);
  return startJob(plan, controlsOf(options)).result((job) => resultOf(job, asked));
}

function resultOf(job: Job<SingleTask>, { names, variables }: Asked): SmallestResult {
  // A race that nobody won goes to the smallest core.
  const { value, stop } = job.outcomes.reduce((best, other) => {
    if (!best.stop || !other.value || other.value.type === 'none') return best;
    const isSmaller = other.value.indices.length < (best.value?.indices.length || Infinity);
    return !other.stop || isSmaller ? other : best;
  });
  const { model, ...found } = value ?? {};
  const indices = Array.from(value?.indices ?? []);
  return {
    type: 'none',
    hardConflict: false,
    ...found,
    status: stop ?? value?.status ?? 'interrupted',
    indices,
    ...namesField(names, indices),
    ...(model && { model: variables.literalsOf(model.literals, true) }),
    ...(model?.values && { values: model.values }),
    satCalls: job.satCalls,
    milliseconds: job.milliseconds,
  };
}
