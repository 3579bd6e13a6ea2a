import { Explainer } from '../api/explain.js';
import { checkOptions, ofType, QUESTION_CHECKS, type QuestionOptions } from '../api/options.js';
import type { Problem } from '../api/problem.js';
import { ask } from '../api/question.js';
import type { Ending } from '../api/status.js';
import { eachResult, type Claims } from '../api/verify.js';
import { SetDigest } from './set-digest.js';

/** Options of {@link toHtml}. Give it the question and the `dedupe` that the search had. */
export interface HtmlOptions extends QuestionOptions {
  /** What the page calls the problem. */
  title?: string;
  dedupe?: boolean;
}

/** The page of `muskit report` for one result, a run of {@link enumerate}, or any list of sets. */
export async function toHtml(
  problem: Problem,
  results: Claims,
  options: HtmlOptions = {},
): Promise<string> {
  checkOptions(options, { ...QUESTION_CHECKS, title: ofType('string'), dedupe: ofType('boolean') });
  const explainer = new Explainer(ask(problem, options));
  const sets = { mus: new SetDigest(), mcs: new SetDigest(), core: new SetDigest() };
  for await (const { type, indices } of eachResult(results, explainer.size)) {
    sets[type].add(Array.from(indices));
  }
  const { summary, status = summary?.status } = results as Partial<Ending> & { summary?: Ending };
  const conflicts = { sets, ending: status, isEnumeration: !!summary, isDeduped: !!options.dedupe };
  // The charts take long to load.
  const { conflictReport } = await import('./conflicts.js');
  return conflictReport(options.title ?? 'the problem', conflicts, explainer);
}
