import { shareable } from '../cnf/data.js';
import { argumentError, MuskitError } from '../errors.js';
import type { Subject } from '../runtime/open.js';
import type { UserOracle } from '../runtime/user-oracle.js';
import { ALGORITHMS, type Settings } from '../subsets/settings.js';
import { fromClauses, fromFlat, fromGroups, type Clause, type GroupedClauses } from './clauses.js';
import { contentOf, dataOf, type Formula } from './formula.js';

/**
 * Constraints to explain: an array of clauses, a flat array in which each clause ends in 0, hard
 * and soft groups, a formula from {@link readFormula}, or an oracle of your own.
 */
export type Problem = readonly Clause[] | Int32Array | GroupedClauses | Formula | UserOracle;

/** A problem that has been checked and copied, so that later changes to it do not matter. */
export interface Prepared {
  subject: Subject;
  size: number;
  names: ReadonlyMap<number, string>;
}

/** An oracle gets its subsets as plain arrays, which must stay within reason. */
const LARGEST_ORACLE = 10_000_000;
const NO_NAMES = new Map<number, string>();

export function prepare(problem: unknown, settings?: Settings): Prepared {
  if (typeof problem !== 'object' || problem === null || problem instanceof Promise) {
    const expected = 'clauses, { hard, soft }, an awaited readFormula() or { size, check }';
    throw argumentError('the problem', expected, problem);
  }
  if ('check' in problem) return prepareOracle(problem, settings);

  const content = contentOf(problem);
  if (content && 'text' in content) {
    refuseClauseAlgorithm(settings, `cannot take ${content.text.file}`);
    const { size, names } = problem as Formula;
    return { subject: content, size, names };
  }
  const stored = dataOf(problem);
  const { data, names } = stored
    ? { data: stored, names: (problem as Formula).names }
    : convert(problem);
  return { subject: { cnf: stored ?? shareable(data) }, size: data.size, names };
}

function convert(problem: object): ReturnType<typeof fromGroups> {
  if (Array.isArray(problem)) return { data: fromClauses(problem), names: NO_NAMES };
  if (problem instanceof Int32Array) return { data: fromFlat(problem), names: NO_NAMES };
  if ('soft' in problem || 'hard' in problem) return fromGroups(problem);
  throw argumentError(
    'the problem',
    'clauses, { hard, soft }, a formula or { size, check }',
    problem,
  );
}

function prepareOracle(given: { check: unknown; size?: unknown }, settings?: Settings): Prepared {
  const { size, check } = given;
  if (typeof check !== 'function') throw argumentError('check', 'a function', check);
  if (typeof size !== 'number' || !Number.isInteger(size) || size < 0 || size > LARGEST_ORACLE) {
    throw argumentError('size', `a whole number from 0 to ${LARGEST_ORACLE}`, size);
  }
  refuseClauseAlgorithm(settings, 'cannot use an oracle');
  const oracle = { size, check: (check as UserOracle['check']).bind(given) };
  return { subject: { oracle }, size, names: NO_NAMES };
}

function refuseClauseAlgorithm(settings: Settings | undefined, consequence: string): void {
  const needsClauses = Object.values(ALGORITHMS).flatMap(({ cnf }): readonly string[] => cnf);
  if (!settings || !needsClauses.includes(settings.algorithm)) return;
  const message = `The algorithm ${settings.algorithm} needs clauses, and ${consequence}`;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

/** A `names` field, if any constraint has a name. One that has none goes by its id, as "#3". */
export function namesField(
  names: ReadonlyMap<number, string>,
  indices: readonly number[],
): { names?: string[] } {
  if (names.size === 0) return {};
  return { names: indices.map((index) => names.get(index) ?? `#${index + 1}`) };
}

/** Checks a user's indices, and sorts them. */
export function subsetOf(indices: unknown, size: number, name: string): Int32Array {
  if (!Array.isArray(indices) && !(indices instanceof Int32Array)) {
    throw argumentError(name, 'an array of indices', indices);
  }
  const members = new Set<number>();
  for (const index of indices as Iterable<number>) {
    if (!Number.isInteger(index) || index < 0 || index >= size || members.has(index)) {
      throw argumentError(`each of ${name}`, `a different index below ${size}`, index);
    }
    members.add(index);
  }
  return Int32Array.from(members).sort();
}
