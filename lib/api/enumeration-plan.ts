// An enumeration as a job: its plan, and the summary of its outcomes.

import { MuskitError } from '../errors.js';
import { native } from '../native/addon.js';
import type { History } from '../runtime/history.js';
import type { Job, Plan } from '../runtime/job.js';
import type { SharedPart } from '../runtime/part.js';
import { pool } from '../runtime/pool.js';
import type { Encoding } from '../runtime/sink.js';
import { intersection, union } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import { controlsOf, settingsOf, type EnumerateOptions } from './options.js';
import type { Problem } from './problem.js';
import { ask, requestOf } from './question.js';
import type { Ending } from './status.js';

/** How an enumeration ended. */
export interface Summary<Count = number> extends Ending {
  muses: Count;
  mcses: Count;
  /** The indices of the constraints in at least one of the MUSes found. */
  inSomeMus: number[];
  /** Those in all of them. When the run is complete, removing any one ends every conflict. */
  inEveryMus: number[];
}

/** The job reports none of the sets of the `history`, but its summary counts them. */
export function planEnumeration(
  problem: Problem,
  options: EnumerateOptions,
  encoding: Encoding,
  { history, part }: { history?: History; part?: SharedPart } = {},
) {
  const settings = settingsOf({ ...options, counts: encoding === 'nothing' });
  checkSettings(settings);
  const asked = ask(problem, options);
  const { subject, names } = asked;
  const { limit = Infinity, jobs = 1, timeout } = options;
  const request = {
    ...requestOf(asked, settings),
    ...{ encoding, part },
    remaining: limit <= Number.MAX_SAFE_INTEGER ? sharedCount(limit) : undefined,
    history: history && { key: history.key, seed: history.seed, isStuck: history.isStuck, timeout },
  };
  const isShared = !('oracle' in subject) && isShareable(settings);
  const size = isShared ? Math.min(jobs, pool.load.poolSize) : 1;
  const key = size > 1 || history ? native().uniqueNumber() : undefined;
  const plan: Plan<'enumerate'> = {
    task: 'enumerate',
    inputs: Array.from({ length: size }, (_, rank) => ({
      ...request,
      team: key ? { key, rank, size } : undefined,
    })),
    openShared: key ? () => new (native().Ledger)(key) : undefined,
  };
  return {
    plan,
    names,
    controls: { ...controlsOf(options), timeout: history ? undefined : timeout },
    summarize: (job: Job<'enumerate'>, stop = job.stopReason) => summaryOf(job, stop, history),
  };
}

export type PlannedEnumeration = ReturnType<typeof planEnumeration>;

const sharedCount = (count: number) =>
  new BigInt64Array(new SharedArrayBuffer(8)).fill(BigInt(count));

function checkSettings({ algorithm, diverse, kind }: Settings): void {
  if (!diverse || (algorithm === 'auto' && kind !== 'mcs')) return;
  const message = 'The option "diverse" is a search for MUSes with an algorithm of its own';
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

/** Whether threads or machines can share the search. The others are one chain of dependent steps. */
export function isShareable({ algorithm, kind, diverse, counts }: Settings): boolean {
  return algorithm !== 'camus' && kind !== 'mcs' && !diverse && !counts;
}

function summaryOf(
  job: Job<'enumerate'>,
  stop: Job<'enumerate'>['stopReason'],
  history?: History,
): Summary<bigint> {
  const totals = job.outcomes.flatMap(({ value }) => value ?? []);
  if (history) totals.push(history.totals());
  const withMuses = totals.filter(({ muses }) => muses > 0n);
  const combined = (field: 'inSomeMus' | 'inEveryMus', combine: typeof union) =>
    withMuses.length === 0 ? [] : Array.from(withMuses.map((each) => each[field]).reduce(combine));

  let status = stop ?? ('complete' as Summary['status']);
  if (status === 'complete' && totals.some((each) => each.isApproximate)) status = 'approximate';
  if (status === 'complete' && totals.some((each) => each.isSatisfiable)) status = 'satisfiable';
  return {
    status,
    muses: totals.reduce((sum, { muses }) => sum + muses, 0n),
    mcses: totals.reduce((sum, { mcses }) => sum + mcses, 0n),
    // Any other conflict has a set with members, of either kind.
    hardConflict:
      (status === 'complete' || withMuses.length > 0) &&
      !totals.some((each) => each.hasSeenMembers),
    inSomeMus: combined('inSomeMus', union),
    inEveryMus: combined('inEveryMus', intersection),
    satCalls: job.satCalls,
    milliseconds: job.milliseconds,
  };
}
