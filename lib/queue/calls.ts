// The calls that a worker serves, and the options that may cross the queue. A worker plans each
// call again through the API, and so checks its input as it would any other.

import { planEnumeration } from '../api/enumeration-plan.js';
import { INVARIANT_CHECKS, planInvariant } from '../api/invariant.js';
import {
  ALL_CUTS_CHECKS,
  ALL_IVCS_CHECKS,
  IVC_CHECKS,
  PROVE_CHECKS,
} from '../api/model-options.js';
import type { Model } from '../api/model.js';
import { CHECKS, controlsOf, type Checks } from '../api/options.js';
import type { Problem } from '../api/problem.js';
import { ProofLog, type Goal } from '../api/proof-log.js';
import { planSingle, type SingleTask } from '../api/single.js';
import { planVerify } from '../api/verify.js';
import { argumentError, describe, MuskitError } from '../errors.js';
import type { Plan } from '../runtime/job.js';
import { startJob } from '../runtime/start.js';
import type { TaskName } from '../runtime/tasks.js';
import type { Awaitable } from '../subsets/oracle.js';
import type { Input } from './inputs.js';
import type { Options } from './messages.js';

/**
 * Whatever is not named here is refused, so that a new option cannot let a job name a program or a
 * path, as `smtSolver` would, or take more of a machine than its worker offers, as `jobs` would.
 */
const DATA_OPTIONS: ReadonlySet<string> = new Set([
  ...['algorithm', 'rotation', 'solver', 'dedupe', 'kind', 'limit', 'diverse', 'ordered'],
  ...['assume', 'choices', 'hard'],
  ...['property', 'elements', 'allAssigned', 'checkTimeout', 'impact', 'standalone'],
]);

export function checkDataOptions(options: Options): void {
  const name = Object.keys(options).find((key) => !DATA_OPTIONS.has(key));
  if (name === undefined) return;
  const message = `The option ${describe(name)} cannot cross the queue; it is the worker's to choose`;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

interface Call {
  checks: Checks;
  /** `second` is what `verify` checks, or the invariant to start from. */
  plan(input: Input, options: Options, second: unknown): Awaitable<Plan<TaskName>>;
}

const single = (task: SingleTask, checks: Checks): Call => ({
  checks,
  plan: (input, options) => planSingle(task, input as Problem, options).plan,
});

const proof = (goal: Goal, checks: Checks): Call => ({
  checks,
  plan: (input, options) => new ProofLog(input as Model, goal, options).plan,
});

/** A string would be a path. A file comes as its bytes. */
function invariantOf(from: unknown): number[][] | Buffer | undefined {
  if (from === undefined || Array.isArray(from)) return from as number[][] | undefined;
  const { base64 } = Object(from) as { base64?: unknown };
  if (typeof base64 === 'string') return Buffer.from(base64, 'base64');
  throw argumentError('option "from"', 'clauses or the content of a file', from);
}

export const CALLS = {
  findMus: single('mus', CHECKS.mus),
  findMcs: single('mcs', CHECKS.mcs),
  smallestMus: single('smallest', CHECKS.smallest),
  smallestMcs: single('smallestMcs', CHECKS.smallestMcs),
  // A task without a part only counts.
  enumerate: {
    checks: CHECKS.enumerate,
    plan: (input, options) => planEnumeration(input as Problem, options, 'nothing').plan,
  },
  verify: {
    checks: CHECKS.search,
    plan: (input, options, results) => planVerify(input as Problem, results, options),
  },
  prove: proof('verdict', PROVE_CHECKS),
  findIvc: proof('one core', IVC_CHECKS),
  allIvcs: proof('all cores', ALL_IVCS_CHECKS),
  allCuts: proof('cuts', ALL_CUTS_CHECKS),
  minimizeInvariant: {
    checks: INVARIANT_CHECKS,
    async plan(input, options, second) {
      const from = invariantOf(second);
      const { plan, reading } = planInvariant(input as Model, { ...options, from });
      if (!reading) return plan;
      const given = await startJob(reading, controlsOf(options)).result(({ value }) => value);
      return { ...plan, inputs: plan.inputs.map((request) => ({ ...request, given })) };
    },
  },
} satisfies Record<string, Call>;

export type CallName = keyof typeof CALLS;

export function callNamed(name: string): Call {
  if (Object.hasOwn(CALLS, name)) return CALLS[name as CallName];
  throw argumentError('the call', `one of ${Object.keys(CALLS).join(', ')}`, name);
}
