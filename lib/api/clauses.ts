import type { CnfData } from '../cnf/data.js';
import { argumentError, MuskitError } from '../errors.js';
import { HARD } from '../native/types.js';

/** DIMACS literals: `[1, -2]` is "1 or not 2". */
export type Clause = readonly number[] | Int32Array;

/** Clauses that are kept or dropped together. */
export interface Group {
  clauses: readonly Clause[];
  name?: string;
  /** What it counts for in {@link smallestMus} and {@link smallestMcs}: a whole number from 0, and 1 by default. */
  weight?: number;
}

/** Hard clauses always hold. Each entry of `soft` is one constraint, in the order given. */
export interface GroupedClauses {
  hard?: readonly Clause[];
  soft:
    | readonly (Clause | readonly Clause[] | Group)[]
    | Readonly<Record<string, readonly Clause[]>>
    | ReadonlyMap<string, readonly Clause[]>;
}

const LARGEST_VARIABLE = 2 ** 31 - 1;

export function isLiteral(value: unknown): value is number {
  return Number.isInteger(value) && value !== 0 && Math.abs(value as number) <= LARGEST_VARIABLE;
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || value instanceof Int32Array;

/** Gathers checked clauses in one flat array. */
export class ClauseWriter {
  #literals = new Int32Array(256);
  #length = 0;

  /** `place` names the clause in a message, and is called only for one. */
  add(clause: unknown, place: () => string): void {
    if (!isList(clause)) throw argumentError(place(), 'an array of literals', clause);
    if (this.#length + clause.length >= this.#literals.length) {
      const larger = new Int32Array(2 * (this.#length + clause.length));
      larger.set(this.#literals);
      this.#literals = larger;
    }
    for (let i = 0; i < clause.length; i++) {
      const literal = clause[i];
      if (!isLiteral(literal)) throw literalError(`${place()}[${i}]`, literal);
      this.#literals[this.#length++] = literal;
    }
    this.#literals[this.#length++] = 0;
  }

  /** Adds an array of clauses, and returns their number. */
  addAll(clauses: unknown, name: string): number {
    if (!Array.isArray(clauses)) throw argumentError(name, 'an array of clauses', clauses);
    let index = 0;
    const place = () => `${name}[${index}]`;
    for (; index < clauses.length; index++) this.add(clauses[index], place);
    return index;
  }

  /** Each clause ends in 0. */
  literals(): Int32Array {
    return this.#literals.slice(0, this.#length);
  }
}

function literalError(place: string, value: unknown): MuskitError {
  return argumentError(
    place,
    `a literal (a whole number within ±${LARGEST_VARIABLE}, not 0)`,
    value,
  );
}

const NO_OWNERS = new Int32Array(0);
const NO_WEIGHTS = new Float64Array(0);

export function fromClauses(clauses: unknown): CnfData {
  const writer = new ClauseWriter();
  const size = writer.addAll(clauses, 'clauses');
  return { size, literals: writer.literals(), owners: NO_OWNERS, weights: NO_WEIGHTS };
}

export function fromFlat(given: Int32Array): CnfData {
  const literals = new Int32Array(given);
  if (literals.length > 0 && literals.at(-1) !== 0) {
    throw argumentError(
      'the last number of a flat array',
      'the 0 that ends a clause',
      literals.at(-1),
    );
  }
  let size = 0;
  for (let i = 0; i < literals.length; i++) {
    if (literals[i] === 0) size++;
    else if (!isLiteral(literals[i])) throw literalError(`clauses[${i}]`, literals[i]);
  }
  return { size, literals, owners: NO_OWNERS, weights: NO_WEIGHTS };
}

export function fromGroups(problem: object): { data: CnfData; names?: Map<number, string> } {
  const { hard = [], soft, ...rest } = problem as { hard?: unknown; soft?: unknown };
  refuseFields(rest, 'The problem', 'hard and soft');
  const writer = new ClauseWriter();
  const owners = new Array<number>(writer.addAll(hard, 'hard')).fill(HARD);
  const groups = groupsOf(soft);
  const names = new Map<number, string>();
  const weights = new Float64Array(groups.length);

  for (const [index, [place, group]] of groups.entries()) {
    const { clauses, name, weight = 1, ...unknown } = group as Record<string, unknown>;
    refuseFields(unknown, place, 'clauses, name and weight');
    for (let count = writer.addAll(clauses, place); count > 0; count--) owners.push(index);
    if (typeof name === 'string') names.set(index, name);
    else if (name !== undefined) throw argumentError(`the name of ${place}`, 'a string', name);
    weights[index] = weightOf(weight, place);
  }
  const literals = writer.literals();
  return {
    data: { size: groups.length, literals, owners: Int32Array.from(owners), weights },
    names: names.size > 0 || groups.length === 0 ? names : undefined,
  };
}

function refuseFields(fields: object, owner: string, known: string): void {
  const [field] = Object.keys(fields);
  if (field === undefined) return;
  throw new MuskitError(
    'ERR_MUSKIT_ARGUMENT',
    `${owner} has a field "${field}"; it takes ${known}`,
  );
}

/** Each soft constraint in the shape of a Group, not yet checked, with its place for messages. */
function groupsOf(soft: unknown): [place: string, group: object][] {
  if (Array.isArray(soft)) {
    const hasGroups = soft.some((entry: unknown) => isList(entry) && isList(entry[0]));
    return Array.from(soft, (entry: unknown, index) => {
      const place = `soft[${index}]`;
      if (hasGroups && Array.isArray(entry) && entry.length === 0) {
        const choices = '{ clauses: [] } for no clauses, or [[]] for the empty clause';
        throw new MuskitError('ERR_MUSKIT_ARGUMENT', `${place} is ambiguous: write ${choices}`);
      }
      if (isList(entry)) return [place, { clauses: isList(entry[0]) ? entry : [entry] }];
      if (typeof entry === 'object' && entry !== null) return [place, entry];
      throw argumentError(place, 'a clause, an array of clauses or { name, clauses }', entry);
    });
  }
  const isPlain = Object.prototype.toString.call(soft) === '[object Object]';
  if (!(soft instanceof Map) && !isPlain) {
    throw argumentError('soft', 'an array, an object or a Map', soft);
  }
  const entries =
    soft instanceof Map ? [...(soft as Map<unknown, unknown>)] : Object.entries(soft as object);
  return entries.map(([name, clauses]: [unknown, unknown]) => [
    `soft[${JSON.stringify(String(name))}]`,
    { name, clauses },
  ]);
}

/** Nothing for a weight, and otherwise what was expected. */
export const weightCheck = (value: unknown): string | undefined =>
  Number.isSafeInteger(value) && Number(value) >= 0 ? undefined : 'a whole number from 0';

/** Checks the weight of what `place` names. */
export function weightOf(weight: unknown, place: string): number {
  const expected = weightCheck(weight);
  if (expected) throw argumentError(`the weight of ${place}`, expected, weight);
  return weight as number;
}
