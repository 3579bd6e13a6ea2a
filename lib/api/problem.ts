import { ClauseTexts } from '../cnf/clause-texts.js';
import { shareable } from '../cnf/data.js';
import { argumentError } from '../errors.js';
import type { UserOracle } from '../runtime/user-oracle.js';
import { fromClauses, fromFlat, fromGroups, type Clause, type GroupedClauses } from './clauses.js';
import type { Formula } from './formula.js';
import { lazily, preparedOf, type Names, type Prepared } from './prepared.js';
import type { Rules } from './rules.js';
import { Variables } from './variables.js';

/**
 * Constraints to explain: an array of clauses, a flat array in which each clause ends in 0, hard
 * and soft groups, a formula from {@link readFormula}, {@link Rules}, or an oracle of your own.
 */
export type Problem =
  readonly Clause[] | Int32Array | GroupedClauses | Formula | Rules | UserOracle;

/** An oracle gets its subsets as plain arrays, which must stay within reason. */
const LARGEST_ORACLE = 10_000_000;
const [NUMBERED, NO_VARIABLES] = [new Variables('numbers'), new Variables('names')];

export function prepare(problem: unknown): Prepared {
  if (typeof problem !== 'object' || problem === null || problem instanceof Promise) {
    const expected = 'clauses, { hard, soft }, Rules, an awaited readFormula() or { size, check }';
    throw argumentError('the problem', expected, problem);
  }
  const known = preparedOf(problem);
  if (known) return known;
  if ('check' in problem) return prepareOracle(problem);
  const { data, names } = convert(problem);
  const cnf = shareable(data);
  const texts = lazily(() => new ClauseTexts(cnf));
  const describe = (index: number) => texts().describe(index);
  return { subject: { cnf }, size: cnf.size, names, variables: NUMBERED, describe };
}

function convert(problem: object): ReturnType<typeof fromGroups> {
  if (Array.isArray(problem)) return { data: fromClauses(problem) };
  if (problem instanceof Int32Array) return { data: fromFlat(problem) };
  if ('soft' in problem || 'hard' in problem) return fromGroups(problem);
  const expected = 'clauses, { hard, soft }, Rules, a formula or { size, check }';
  throw argumentError('the problem', expected, problem);
}

function prepareOracle(given: { check: unknown; size?: unknown }): Prepared {
  const { size, check } = given;
  if (typeof check !== 'function') throw argumentError('check', 'a function', check);
  if (typeof size !== 'number' || !Number.isInteger(size) || size < 0 || size > LARGEST_ORACLE) {
    throw argumentError('size', `a whole number from 0 to ${LARGEST_ORACLE}`, size);
  }
  const oracle = { size, check: (check as UserOracle['check']).bind(given) };
  const describe = (index: number) => ({ text: `#${index + 1}` });
  return { subject: { oracle }, size, variables: NO_VARIABLES, describe };
}

/** A `names` field, if the problem has names. A constraint without one goes by its id, as "#3". */
export function namesField(
  names: Names | undefined,
  indices: readonly number[],
): { names?: string[] } {
  return names ? { names: indices.map((index) => names.get(index) ?? `#${index + 1}`) } : {};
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
