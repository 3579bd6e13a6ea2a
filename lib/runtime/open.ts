import type { CnfData } from '../cnf/data.js';
import { CnfDomain } from '../cnf/domain.js';
import type { Checker } from '../subsets/checking-oracle.js';
import type { Domain } from '../subsets/domain.js';
import { everything, type Subset } from '../subsets/sets.js';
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

export async function openDomain(
  { subject, settings }: Request,
  context: Context<unknown>,
): Promise<Domain> {
  if ('cnf' in subject) return new CnfDomain(subject.cnf, settings, context.control);
  const { CheckingDomain } = await import('../subsets/checking-domain.js');
  const { checker, labels } = await openChecker(subject, settings, context);
  return new CheckingDomain(checker, labels, settings, context.control);
}

/** `labels` give each of the checker's constraints its index in the user's problem. */
export async function openChecker(
  subject: Exclude<Subject, { cnf: CnfData }>,
  settings: Settings,
  context: Context<unknown>,
): Promise<{ checker: Checker; labels: Subset }> {
  if ('oracle' in subject) {
    const { oracle } = subject;
    return { checker: checkerFor(oracle, context), labels: everything(oracle.size) };
  }
  const problem = await parseText(subject.text, context);
  let labels = everything(problem.size);
  if (settings.dedupe) {
    const seen = new Set<string>();
    labels = labels.filter((index) => seen.size < seen.add(problem.keyOf(index)).size);
  }
  return { checker: await problem.open(labels, settings, context), labels };
}
