// The calls that a worker serves whole, and the options that may cross the queue.

import { countSets } from '../api/enumerate.js';
import { minimizeInvariant } from '../api/invariant.js';
import { allIvcs, findIvc } from '../api/ivc.js';
import type { Model } from '../api/model.js';
import type { Problem } from '../api/problem.js';
import { prove } from '../api/prove.js';
import { findMcs, findMus, smallestMus } from '../api/single.js';
import { verify, type ClaimedSet } from '../api/verify.js';
import { argumentError, describe, MuskitError } from '../errors.js';
import type { Input } from './inputs.js';
import type { Options } from './messages.js';

/**
 * Whatever is not named here is refused, so that a new option cannot let a job name a program or a
 * path, as `smtSolver` would, or take more of a machine than its worker offers, as `jobs` would.
 */
export const DATA_OPTIONS: ReadonlySet<string> = new Set([
  ...['algorithm', 'rotation', 'solver', 'dedupe', 'kind', 'limit', 'diverse', 'results'],
  ...['property', 'elements', 'allAssigned', 'checkTimeout', 'impact', 'standalone', 'from'],
]);

export function refuseOption(name: string): never {
  const message = `The option ${describe(name)} cannot cross the queue; it is the worker's to choose`;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

/** A string would be a path. A file comes as its bytes. */
function invariantOf(from: unknown): number[][] | Buffer | undefined {
  if (from === undefined || Array.isArray(from)) return from as number[][] | undefined;
  const { base64 } = Object(from) as { base64?: unknown };
  if (typeof base64 === 'string') return Buffer.from(base64, 'base64');
  throw argumentError('option "from"', 'clauses or the content of a file', from);
}

type Call = (
  input: Input,
  options: Options,
  emit: (item: unknown) => Promise<void>,
) => Promise<unknown>;

/** Each checks its own input and options. */
export const CALLS = {
  findMus: (input, options) => findMus(input as Problem, options),
  findMcs: (input, options) => findMcs(input as Problem, options),
  smallestMus: (input, options) => smallestMus(input as Problem, options),
  countSets: (input, options) => countSets(input as Problem, options),
  verify: (input, { results, ...options }) =>
    verify(input as Problem, results as ClaimedSet[], options),
  prove: (input, options) => prove(input as Model, options),
  minimizeInvariant: (input, { from, ...options }) =>
    minimizeInvariant(input as Model, { ...options, from: invariantOf(from) }),
  findIvc: (input, options) => findIvc(input as Model, options),
  allIvcs: async (input, options, emit) => {
    const run = allIvcs(input as Model, options);
    for await (const ivc of run) await emit(ivc);
    return run.summary;
  },
} satisfies Record<string, Call>;

export type CallName = keyof typeof CALLS;

export function callNamed(name: string): Call {
  if (Object.hasOwn(CALLS, name)) return CALLS[name as CallName];
  throw argumentError('the call', `one of enumerate, ${Object.keys(CALLS).join(', ')}`, name);
}
