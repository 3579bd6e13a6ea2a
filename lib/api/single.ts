import { native } from '../native/addon.js';
import { Job, takesThread, type Caller } from '../runtime/job.js';
import type { Request } from '../runtime/open.js';
import { slots } from '../runtime/pool.js';
import { finishSmall } from '../runtime/shortcut.js';
import type { InputOf } from '../runtime/tasks.js';
import type { Settings } from '../subsets/settings.js';
import { keepingPartial } from './memory-limit.js';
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
  return keepingPartial(options, (all) => findSingle('mus', problem, all));
}

/**
 * Finds one minimal correction set: constraints whose removal leaves no conflict. It ignores
 * weights, so another set may weigh less.
 */
export async function findMcs(problem: Problem, options: SearchOptions = {}): Promise<SetResult> {
  checkOptions(options, CHECKS.search);
  return keepingPartial(options, (all) => findSingle('mcs', problem, all));
}

/** Finds a MUS of least size, or of least weight. Stopped early, it gives its best and a bound. */
export async function smallestMus(
  problem: Problem,
  options: SmallestOptions = {},
): Promise<SmallestResult> {
  checkOptions(options, CHECKS.smallest);
  return keepingPartial(options, (all) => findSingle('smallest', problem, all));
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

export async function findSingle(
  task: 'mus' | 'mcs' | 'smallest',
  problem: Problem,
  options: SearchOptions & Partial<Settings> & { jobs?: number },
  caller: Caller = {},
): Promise<SmallestResult> {
  const settings = settingsOf(options);
  const { subject, names, isSmall, placement } = prepare(problem, settings);
  const threads =
    task === 'mus' && 'cnf' in subject ? Math.min(options.jobs ?? 1, Math.max(2, slots.size)) : 1;
  const inputs = inputsFor({ subject, settings }, threads);
  const controls = controlsOf(options, caller.interrupt);
  const isAlone = inputs.length === 1;
  const isLocal =
    placement.isLocal || (isAlone && 'cnf' in subject && takesThread(caller, controls));
  const plan = { task, inputs, isRace: true, ...placement, isLocal };
  const job = await (isSmall && isAlone && !isLocal
    ? finishSmall(plan, controls)
    : new Job(plan, controls).finish());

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
