import { argumentError, MuskitError } from '../errors.js';
import type { Request } from '../runtime/open.js';
import { NO_QUESTION, type Question } from '../subsets/question.js';
import { everything } from '../subsets/sets.js';
import { needsClauses, type Settings } from '../subsets/settings.js';
import { weightOf } from './clauses.js';
import type { QuestionOptions } from './options.js';
import type { Prepared } from './prepared.js';
import { prepare, subsetOf } from './problem.js';

/** A problem under a question. Its size, names and descriptions take in the choices. */
export interface Asked extends Prepared {
  question: Question;
}

export function ask(problem: unknown, options: QuestionOptions): Asked {
  const prepared = prepare(problem);
  const { assume = [], choices = [], hard } = options;
  if (assume.length + choices.length === 0 && !hard) return { ...prepared, question: NO_QUESTION };
  const { size, names, variables } = prepared;
  const weighted = Array.from(choices as ArrayLike<unknown>, choiceOf);
  const question: Question = {
    assume: new Int32Array(assume.length),
    choices: Int32Array.from(weighted, ({ literal }, i) =>
      variables.numberOf(literal, `choices[${i}]`),
    ),
    weights: Float64Array.from(weighted, ({ weight }) => weight),
    hard: hardOf(prepared, hard),
  };
  for (let i = 0; i < assume.length; i++) {
    question.assume[i] = variables.numberOf(assume[i], `assume[${i}]`);
  }
  const chosen = Array.from(question.choices, (number) => variables.literalOf(number));
  const hasNames = names !== undefined || chosen.some((literal) => typeof literal === 'string');
  const choiceAt = (index: number) => String(chosen[index - size]);
  return {
    ...prepared,
    question,
    size: size + chosen.length,
    names: hasNames ? { get: (i) => (i < size ? names?.get(i) : choiceAt(i)) } : undefined,
    describe: (index) => (index < size ? prepared.describe(index) : { text: choiceAt(index) }),
  };
}

function choiceOf(choice: unknown, index: number): { literal: unknown; weight: number } {
  if (typeof choice !== 'object' || choice === null) return { literal: choice, weight: 1 };
  const { literal, weight = 1, ...rest } = choice as { literal?: unknown; weight?: unknown };
  if (Object.keys(rest).length > 0) {
    throw argumentError(`choices[${index}]`, 'a literal or { literal, weight }', choice);
  }
  return { literal, weight: weightOf(weight, `choices[${index}]`) };
}

function hardOf(
  { size, names, subject, ...prepared }: Prepared,
  hard: QuestionOptions['hard'] = [],
) {
  if (hard === 'all' || (hard === 'unnamed' && !names)) return 'all';
  if (hard !== 'unnamed') return subsetOf(hard, size, 'hard');
  // An LTL formula without a name goes by its text.
  const isLtl = 'text' in subject && subject.text.format === 'ltl';
  return everything(size).filter((index) => {
    const name = names?.get(index);
    return name === undefined || (isLtl && name === prepared.describe(index).text);
  });
}

/** What a task needs for a search. */
export function requestOf({ subject, question }: Asked, settings: Settings): Request {
  if ('cnf' in subject || !needsClauses(settings.algorithm)) return { subject, question, settings };
  const consequence = 'text' in subject ? `take ${subject.text.file}` : 'use an oracle';
  const message = `The algorithm ${settings.algorithm} needs clauses, and cannot ${consequence}`;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

/** The question as options that mean the same to a worker, which has no names for clauses. */
export function portableOptions({ subject, question, variables }: Asked): QuestionOptions {
  if (question === NO_QUESTION) return {};
  const literalOf = (number: number) => ('cnf' in subject ? number : variables.literalOf(number));
  const { assume, choices, weights, hard } = question;
  return {
    assume: Array.from(assume, literalOf),
    choices: Array.from(choices, (number, i) => ({
      literal: literalOf(number),
      weight: weights[i],
    })),
    hard: hard === 'all' ? hard : Array.from(hard),
  };
}
