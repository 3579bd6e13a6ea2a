import { argumentError } from '../errors.js';
import { startJob } from '../runtime/start.js';
import { hardOf } from '../subsets/question.js';
import { union } from '../subsets/sets.js';
import type { Formula } from './formula.js';
import { checkOptions, QUESTION_CHECKS, type QuestionOptions } from './options.js';
import { subsetOf, type Problem } from './problem.js';
import { ask, type Asked } from './question.js';

type Indices = readonly number[] | Int32Array;

/** A CNF file that holds the hard clauses and the chosen constraints, with their own variables. */
export async function toDimacs(
  problem: Problem,
  indices: Indices,
  question: QuestionOptions = {},
): Promise<Buffer> {
  checkOptions(question, QUESTION_CHECKS);
  const asked = ask(problem, question);
  if (!('cnf' in asked.subject)) throw argumentError('the problem', 'made of clauses', problem);
  return toFile(asked, indices);
}

/** An SMT-LIB file with the formula's declarations, and an assertion for each chosen constraint. */
export async function toSmtLib(
  formula: Formula,
  indices: Indices,
  question: QuestionOptions = {},
): Promise<Buffer> {
  checkOptions(question, QUESTION_CHECKS);
  const asked = ask(formula, question);
  if (formula.format !== 'smt2') throw argumentError('the formula', 'read from SMT-LIB', formula);
  return toFile(asked, indices);
}

/** The chosen and the hard constraints as clauses or as the problem's text, under `note`. */
export async function toFile(
  { subject, question, size }: Asked,
  indices: Indices,
  note?: string,
): Promise<Buffer> {
  if ('oracle' in subject) throw argumentError('the problem', 'a formula', subject.oracle);
  const inputs = [{ subject, question, indices: subsetOf(indices, size, 'indices'), note }];
  return startJob({ task: 'write', inputs }, {}).result(({ value }) => Buffer.from(value ?? []));
}

/** The same for a formula that was read from OPB. */
export function toOpb(asked: Asked, indices: Indices, note?: string): string {
  const { question, variables } = asked;
  const own = asked.size - question.choices.length;
  const literals = [...question.choices, ...question.assume];
  const lines = Array.from(union(Int32Array.from(indices), hardOf(own, question)), (index) => {
    if (index < own) return asked.describe(index).text;
    return `+1 ${String(variables.literalOf(literals[index - own] ?? 0)).replace(/^-/, '~')} >= 1 ;`;
  });
  const numbers = lines.flatMap((line) => line.match(/(?<=\bx)\d+\b/g) ?? []);
  const count = numbers.reduce((most, digits) => Math.max(most, Number(digits)), 0);
  const header = [
    `* #variable= ${count} #constraint= ${lines.length}`,
    ...(note ? [`* ${note}`] : []),
  ];
  return `${[...header, ...lines].join('\n')}\n`;
}
