import { describe, MuskitError } from '../errors.js';
import type { Checker } from '../subsets/checking/oracle.js';
import type { CheckResult } from '../subsets/oracle.js';
import { complement, isSubset, type Subset } from '../subsets/sets.js';
import { yieldToEventLoop } from './event-loop.js';
import type { Context } from './context.js';

/**
 * `true` for satisfiable and `false` for unsatisfiable. A `core` is an unsatisfiable subset of the
 * indices asked about, and saves checks.
 */
export type OracleAnswer =
  boolean | 'unknown' | { satisfiable: boolean; core?: readonly number[] | Int32Array };

/** Constraints of your own. Every subset of a satisfiable set must be satisfiable too. */
export interface UserOracle {
  /** The number of constraints. */
  readonly size: number;
  /** Gets sorted indices. Calls do not overlap, and a search asks about no subset twice. */
  check(indices: number[]): OracleAnswer | PromiseLike<OracleAnswer>;
}

/** Asks a user's oracle, on the calling thread, and checks what it answers. */
export function checkerFor(oracle: UserOracle, context: Context<unknown>): Checker {
  const { size } = oracle;
  return {
    size,
    async check(subset) {
      await yieldToEventLoop();
      // Results found so far must not wait behind a slow check.
      context.beat();
      const pending = Promise.resolve(oracle.check(Array.from(subset)));
      const answer = await (context.channel.unlessStopped?.(pending) ?? pending);
      if (answer === undefined) context.beat();
      return resultOf(answer, subset, size);
    },
  };
}

function resultOf(answer: unknown, subset: Subset, size: number): CheckResult | 'unknown' {
  if (answer === 'unknown') return answer;
  const fields = typeof answer === 'boolean' ? { satisfiable: answer } : (answer ?? {});
  const { satisfiable, core } = fields as { satisfiable?: unknown; core?: unknown };
  if (typeof satisfiable !== 'boolean') {
    const expected = `true, false, 'unknown' or { satisfiable, core }`;
    const message = `Expected check() to give ${expected}, but got ${describe(answer)}`;
    throw new MuskitError('ERR_MUSKIT_ORACLE', message);
  }
  if (satisfiable) return { isSatisfiable: true, correction: complement(size, subset) };
  return { isSatisfiable: false, core: core === undefined ? subset : coreOf(core, subset) };
}

function coreOf(given: unknown, subset: Subset): Subset {
  if (Array.isArray(given) || given instanceof Int32Array) {
    const members = [...new Set<unknown>(given)];
    if (members.every((member) => typeof member === 'number' && member === (member | 0))) {
      const core = Int32Array.from(members as number[]).sort();
      if (isSubset(core, subset)) return core;
    }
  }
  const message =
    'Expected the core from check() to be an array of indices that it was asked about';
  throw new MuskitError('ERR_MUSKIT_ORACLE', message);
}
