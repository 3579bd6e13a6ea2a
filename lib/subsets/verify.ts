import type { Awaitable } from './oracle.js';
import { complement, excluding, including, type Subset } from './sets.js';

export type ResultType = 'mus' | 'mcs' | 'core';

/** Why a set is not what it claims to be. `member` is one that it could do without. */
export interface Flaw {
  reason: 'satisfiable' | 'not-correcting' | 'not-minimal' | 'undecided';
  member?: number;
}

/** True for satisfiable, false for unsatisfiable, and nothing if the check has no answer. */
export type Test = (subset: Subset) => Awaitable<boolean | undefined>;

/** Checks a set against the definition, using none of the algorithms that find sets. */
export async function flawOf(
  type: ResultType,
  set: Subset,
  size: number,
  isSatisfiable: Test,
): Promise<Flaw | undefined> {
  const isCorrection = type === 'mcs';
  const subset = isCorrection ? complement(size, set) : set;
  const whole = await isSatisfiable(subset);
  if (whole === undefined) return { reason: 'undecided' };
  if (whole !== isCorrection) return { reason: isCorrection ? 'not-correcting' : 'satisfiable' };
  if (type === 'core') return undefined;

  for (const member of set) {
    const changed = await isSatisfiable((isCorrection ? including : excluding)(subset, member));
    if (changed === undefined) return { reason: 'undecided' };
    if (changed === whole) return { reason: 'not-minimal', member };
  }
  return undefined;
}

/** A problem opened for checking results. */
export interface Verifier extends Disposable {
  /** For each of its constraints, the index in the user's problem. */
  readonly labels: Int32Array;
  flawOf(type: ResultType, set: Subset): Promise<Flaw | undefined>;
}
