import { argumentError } from '../errors.js';
import type { Job, Plan } from '../runtime/job.js';
import { startJob } from '../runtime/start.js';
import type { Claim, Fault } from '../runtime/tasks/verify.js';
import type { ResultType } from '../subsets/verify.js';
import { checkOptions, CHECKS, controlsOf, settingsOf, type SearchOptions } from './options.js';
import { subsetOf, type Problem } from './problem.js';
import { ask, requestOf } from './question.js';

/** A set to check. The results of the other calls have this shape. */
export interface ClaimedSet {
  type: ResultType | 'none';
  indices: readonly number[] | Int32Array;
}

/** The result of {@link verify}. */
export interface Verification {
  /** Every set was checked, and each is what it claims to be. */
  valid: boolean;
  status: 'complete' | 'timeout' | 'interrupted';
  checked: number;
  /** The check ends at the twentieth. */
  faults: Fault[];
  satCalls: number;
  milliseconds: number;
}

export type Claims = ClaimedSet | Iterable<ClaimedSet> | AsyncIterable<ClaimedSet>;

/** Members in one message to the worker: enough to hide its cost behind the checks. */
const MEMBERS_PER_CHUNK = 10_000;

/**
 * Checks sets against their definitions with a fresh solver, and that none comes twice.
 * It does not check that none is missing.
 */
export async function verify(
  problem: Problem,
  results: Claims,
  options: SearchOptions = {},
): Promise<Verification> {
  checkOptions(options, CHECKS.search);
  return startJob(planVerify(problem, results, options), controlsOf(options)).result(resultOf);
}

export function planVerify(
  problem: Problem,
  results: unknown,
  options: SearchOptions,
): Plan<'verify'> {
  const asked = ask(problem, options);
  const inputs = [requestOf(asked, settingsOf(options))];
  return { task: 'verify', inputs, stream: chunksOf(results, asked.size) };
}

function resultOf(job: Job<'verify'>): Verification {
  const { stop, value: { checked = 0, faults = [] } = {} } = job.outcomes[0] ?? {};
  return {
    valid: !stop && faults.length === 0,
    status: stop === 'timeout' ? stop : stop ? 'interrupted' : 'complete',
    checked,
    faults,
    satCalls: job.satCalls,
    milliseconds: job.milliseconds,
  };
}

/** A result without a set still claims something if it says why there is none. */
function claimOf(result: Record<string, unknown>): Record<string, unknown> {
  if (result.type !== 'none') return result;
  if (result.status === 'satisfiable') return { type: 'mcs', indices: [] };
  return result.hardConflict ? { type: 'mus', indices: [] } : result;
}

/** Checks one result or many, as sets among `size` constraints. */
export async function* eachResult(results: unknown, size: number): AsyncGenerator<Claim> {
  const isMany = Symbol.iterator in Object(results) || Symbol.asyncIterator in Object(results);
  let position = 0;
  for await (const result of isMany ? (results as AsyncIterable<unknown>) : [results]) {
    const name = `results[${position++}]`;
    const { type, indices } = claimOf(Object(result) as Record<string, unknown>);
    if (type !== 'mus' && type !== 'mcs' && type !== 'core') {
      throw argumentError(`the type of ${name}`, 'mus, mcs or core', type);
    }
    yield { type, indices: subsetOf(indices, size, `${name}.indices`) };
  }
}

async function* chunksOf(results: unknown, size: number): AsyncGenerator<Claim[]> {
  let chunk: Claim[] = [];
  let members = 0;
  for await (const claim of eachResult(results, size)) {
    chunk.push(claim);
    members += claim.indices.length + 1;
    if (members < MEMBERS_PER_CHUNK) continue;
    yield chunk;
    [chunk, members] = [[], 0];
  }
  yield chunk;
}
