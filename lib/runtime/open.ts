import type { CnfData } from '../cnf/data.js';
import { CnfDomain } from '../cnf/domain.js';
import { native } from '../native/addon.js';
import type { Control } from '../native/types.js';
import type { Checker } from '../subsets/checking/oracle.js';
import type { Domain } from '../subsets/domain.js';
import { difference, EMPTY, everything, firstTimes, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { Context } from './context.js';
import { parseText, type TextData } from './text-formats.js';
import { checkerFor, type UserOracle } from './user-oracle.js';

/** A problem as a task gets it. Only data can go to another thread. */
export type Subject = { cnf: CnfData } | { text: TextData } | { oracle: UserOracle };

export interface Request {
  subject: Subject;
  settings: Settings;
}

/** The `excluded` constraints of a formula are left out; under `dedupe`, with their copies. */
export async function openDomain(
  { subject, settings }: Request,
  context: Context<unknown>,
  excluded = EMPTY,
): Promise<Domain> {
  if ('cnf' in subject) return openClauses(subject.cnf, settings, context.control, excluded);
  const { CheckingDomain } = await import('../subsets/checking/domain.js');
  const { checker, labels } = await openChecker(subject, settings, context, excluded);
  return new CheckingDomain(checker, labels, settings, context.control);
}

function openClauses(data: CnfData, settings: Settings, control: Control, excluded: Subset) {
  if (excluded.length === 0) return new CnfDomain(data, settings, control);
  const { literals, owners } = data;
  using whole = new (native().Cnf)(literals, owners, settings.dedupe, false, control);
  const kept = difference(whole.origins(), excluded);
  const clauses = native().selectClauses(literals, owners, kept, control);
  return new CnfDomain({ ...data, ...clauses }, { ...settings, dedupe: false }, control);
}

/** `labels` give each of the checker's constraints its index in the user's problem. */
export async function openChecker(
  subject: Exclude<Subject, { cnf: CnfData }>,
  settings: Settings,
  context: Context<unknown>,
  excluded = EMPTY,
): Promise<{ checker: Checker; labels: Subset }> {
  if ('oracle' in subject) {
    const { oracle } = subject;
    return { checker: checkerFor(oracle, context), labels: everything(oracle.size) };
  }
  const problem = await parseText(subject.text, context);
  const isFirst = firstTimes();
  const distinct = everything(problem.size).filter(
    (index) => !settings.dedupe || isFirst(problem.keyOf(index)),
  );
  const labels = difference(distinct, excluded);
  return { checker: await problem.open(labels, settings, context), labels };
}
