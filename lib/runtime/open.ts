import type { CnfData } from '../cnf/data.js';
import { CnfDomain } from '../cnf/domain.js';
import { withQuestion } from '../cnf/question.js';
import { native } from '../native/addon.js';
import type { Control } from '../native/types.js';
import { LoadedDomain, openLoaded, usesLoaded, type LoadedSearch } from '../session/domain.js';
import type { Clauses } from '../session/portfolio.js';
import { CheckingDomain } from '../subsets/checking/domain.js';
import type { Checker } from '../subsets/checking/oracle.js';
import { withHard } from '../subsets/checking/with-hard.js';
import type { Domain } from '../subsets/domain.js';
import { hardOf, joined, softOf, weigherOf, type Question } from '../subsets/question.js';
import { difference, EMPTY, firstTimes, placesIn, union, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { Context } from './context.js';
import { parseText, type TextData } from './text-formats.js';
import { checkerFor, type UserOracle } from './user-oracle.js';

/** A problem as a task gets it. Only data can go to another thread. */
export type Subject = Clauses | { text: TextData } | { oracle: UserOracle };

export interface Request {
  subject: Subject;
  question: Question;
  settings: Settings;
}

/** The request as a search on a loaded solver, if it is to be one. */
export function asLoaded(
  { subject, question, settings }: Request,
  seeksOneMus = false,
): LoadedSearch | undefined {
  const search = 'cnf' in subject ? { clauses: subject, question, settings } : undefined;
  return search && usesLoaded(search, seeksOneMus) ? search : undefined;
}

/** The `excluded` constraints of a formula are left out; under `dedupe`, with their copies. */
export async function openDomain(
  request: Request,
  context: Context<unknown>,
  excluded = EMPTY,
): Promise<Domain> {
  const { subject, question, settings } = request;
  const loaded = asLoaded(request);
  if (loaded) return new LoadedDomain(loaded, openLoaded(loaded, context, excluded), context);
  if ('cnf' in subject) {
    return openClauses(withQuestion(subject.cnf, question), settings, context.control, excluded);
  }
  const opened = await openChecker({ ...request, subject }, context, excluded);
  const { checker, labels, size, weights = new Float64Array(0) } = opened;
  const weightOf = weigherOf(size, weights, question);
  return new CheckingDomain(checker, labels, settings, context.control, weightOf);
}

function openClauses(data: CnfData, settings: Settings, control: Control, excluded: Subset) {
  if (excluded.length === 0) return new CnfDomain(data, settings, control);
  const { literals, owners } = data;
  using whole = new (native().Cnf)(literals, owners, settings.dedupe, false, control);
  const kept = difference(whole.origins(), excluded);
  const clauses = native().selectClauses(literals, owners, kept, control);
  return new CnfDomain({ ...data, ...clauses }, { ...settings, dedupe: false }, control);
}

/**
 * `labels` give each of the checker's constraints its index in the user's problem, which has `size`
 * of its own.
 */
export async function openChecker(
  { subject, question, settings }: Request & { subject: Exclude<Subject, Clauses> },
  context: Context<unknown>,
  excluded = EMPTY,
): Promise<{ checker: Checker; labels: Subset; size: number; weights?: Float64Array }> {
  if ('oracle' in subject) {
    const { size } = subject.oracle;
    const checker = withHard(checkerFor(subject.oracle, context), hardOf(size, question));
    return { checker, labels: softOf(size, question), size };
  }
  const problem = await parseText(subject.text, context);
  const { size } = problem;
  problem.addLiterals(joined(question.choices, question.assume));
  const isFirst = firstTimes();
  const distinct = softOf(size, question).filter(
    (index) => !settings.dedupe || isFirst(problem.keyOf(index)),
  );
  const [labels, hard] = [difference(distinct, excluded), hardOf(size, question)];
  const all = union(labels, hard);
  const checker = withHard(await problem.open(all, settings, context), placesIn(all, hard));
  return { checker, labels, size, weights: problem.weights };
}
