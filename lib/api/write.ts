import { argumentError } from '../errors.js';
import { startJob } from '../runtime/start.js';
import type { Formula } from './formula.js';
import { prepare, subsetOf, type Prepared, type Problem } from './problem.js';

type Indices = readonly number[] | Int32Array;

/** A CNF file that holds the hard clauses and the chosen constraints, with their own variables. */
export async function toDimacs(problem: Problem, indices: Indices): Promise<Buffer> {
  const prepared = prepare(problem);
  if (!('cnf' in prepared.subject)) throw argumentError('the problem', 'made of clauses', problem);
  return toFile(prepared, indices);
}

/** An SMT-LIB file with the formula's declarations, and an assertion for each chosen constraint. */
export async function toSmtLib(formula: Formula, indices: Indices): Promise<Buffer> {
  const prepared = prepare(formula);
  if (formula.format !== 'smt2') throw argumentError('the formula', 'read from SMT-LIB', formula);
  return toFile(prepared, indices);
}

/** The chosen constraints in the problem's own format, under `note` as a comment. */
export async function toFile(
  { subject, size }: Prepared,
  indices: Indices,
  note?: string,
): Promise<Buffer> {
  if ('oracle' in subject) throw argumentError('the problem', 'a formula', subject.oracle);
  const inputs = [{ subject, indices: subsetOf(indices, size, 'indices'), note }];
  return startJob({ task: 'write', inputs }, {}).result(({ value }) => Buffer.from(value ?? []));
}
