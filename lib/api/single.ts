import { native } from '../native/addon.js';
import type { Job, Plan } from '../runtime/job.js';
import type { Request } from '../runtime/open.js';
import { pool } from '../runtime/pool.js';
import { startJob } from '../runtime/start.js';
import type { InputOf } from '../runtime/tasks.js';
import type { Settings } from '../subsets/settings.js';
import {
  checkOptions,
  CHECKS,
  controlsOf,
  settingsOf,
  type MusOptions,
  type SearchOptions,
  type SmallestOptions,
} from './options.js';
import { namesField, prepare, type Problem } from './problem.js';
import type { Ending } from './status.js';

/** One set, and how the search for it ended. */
export interface SetResult extends Ending {
  /**
   * A `core` is unsatisfiable, but the search ended before it was shown to be what was asked for.
   * With `none` there is no set, and `indices` is empty.
   */
  type: 'mus' | 'mcs' | 'core' | 'none';
  /** Sorted, and counted from 0. */
  indices: number[];
  /** One for each index, if the problem has names. */
  names?: string[];
}

/** The result of {@link smallestMus}. */
export interface SmallestResult extends SetResult {
  /** The set's weight; without weights, its size. */
  weight?: number;
  /** Proved: no MUS weighs less. */
  lowerBound?: number;
}

/** Finds one minimal unsatisfiable subset: constraints that conflict, each of them needed. */
export async function findMus(problem: Problem, options: MusOptions = {}): Promise<SetResult> {
  checkOptions(options, CHECKS.mus);
  return findSingle('mus', problem, options);
}

/**
 * Finds one minimal correction set: constraints whose removal leaves no conflict. It ignores
 * weights, so another set may weigh less.
 */
export async function findMcs(problem: Problem, options: SearchOptions = {}): Promise<SetResult> {
  checkOptions(options, CHECKS.search);
  return findSingle('mcs', problem, options);
}

/** Finds a MUS of least size, or of least weight. Stopped early, it gives its best and a bound. */
export async function smallestMus(
  problem: Problem,
  options: SmallestOptions = {},
): Promise<SmallestResult> {
  checkOptions(options, CHECKS.smallest);
  return findSingle('smallest', problem, options);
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

export type SingleTask = 'mus' | 'mcs' | 'smallest';
type SingleOptions = SearchOptions & Partial<Settings> & { jobs?: number };

export function planSingle(task: SingleTask, problem: Problem, options: SingleOptions) {
  const settings = settingsOf(options);
  const { subject, names } = prepare(problem, settings);
  const mostThreads = task === 'mus' && 'cnf' in subject ? Math.max(2, pool.load.poolSize) : 1;
  const inputs = inputsFor({ subject, settings }, Math.min(options.jobs ?? 1, mostThreads));
  const plan: Plan<SingleTask> = { task, inputs, isRace: true };
  return { plan, names };
}

export function findSingle(
  task: SingleTask,
  problem: Problem,
  options: SingleOptions,
): Promise<SmallestResult> {
  const { plan, names } = planSingle(task, problem, options);
  return startJob(plan, controlsOf(options)).result((job) => resultOf(job, names));
}

function resultOf(job: Job<SingleTask>, names: ReadonlyMap<number, string>): SmallestResult {
  // A race that nobody won goes to the smallest core.
  const { value, stop } = job.outcomes.reduce((best, other) => {
    if (!best.stop || !other.value || other.value.type === 'none') return best;
    const isSmaller = other.value.indices.length < (best.value?.indices.length || Infinity);
    return !other.stop || isSmaller ? other : best;
  });
  const indices = Array.from(value?.indices ?? []);
  return {
    type: 'none',
    hardConflict: false,
    ...value,
    status: stop ?? value?.status ?? 'interrupted',
    indices,
    ...namesField(names, indices),
    satCalls: job.satCalls,
    milliseconds: job.milliseconds,
  };
}
