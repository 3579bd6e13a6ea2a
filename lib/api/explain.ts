import { checkOptions, QUESTION_CHECKS, type QuestionOptions } from './options.js';
import { subsetOf, type Problem } from './problem.js';
import { ask, type Asked } from './question.js';

/** A constraint as its author wrote it. */
export interface Explanation {
  line?: number;
  name?: string;
  text: string;
}

/**
 * The constraints with these indices, by rising index and in the problem's own words. Give it the
 * `choices` that the search had.
 */
export function explain(
  problem: Problem,
  indices: readonly number[] | Int32Array,
  question: QuestionOptions = {},
): Explanation[] {
  checkOptions(question, QUESTION_CHECKS);
  const explainer = new Explainer(ask(problem, question));
  return Array.from(subsetOf(indices, explainer.size, 'indices'), (index) =>
    explainer.explain(index),
  );
}

/** Turns indices back into the user's own constraints. */
export class Explainer {
  constructor(private readonly asked: Asked) {}

  get size(): number {
    return this.asked.size;
  }

  /** What the question takes for granted, in words. Nothing if it takes nothing. */
  get premises(): string | undefined {
    const { question, variables } = this.asked;
    const { assume, hard } = question;
    const literals = Array.from(assume, (number) => variables.literalOf(number));
    const premises = [
      assume.length > 0 && `Assumed: ${literals.join(', ')}.`,
      hard === 'all'
        ? "The problem's own constraints are hard."
        : hard.length > 0 && `Constraints that are hard: ${hard.length}.`,
    ];
    return premises.filter(Boolean).join(' ') || undefined;
  }

  explain(index: number): Explanation {
    const { line, text } = this.asked.describe(index);
    const name = this.asked.names?.get(index);
    return {
      ...(line !== undefined && { line }),
      ...(name !== undefined && name !== text && { name }),
      text,
    };
  }
}
