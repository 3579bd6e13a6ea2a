import { HARD } from '../native/types.js';
import { isPlain, joined, weigherOf, type Question } from '../subsets/question.js';
import { everything } from '../subsets/sets.js';
import type { CnfData } from './data.js';

/** The formula that a question is about: with its literals as clauses, and its hard constraints. */
export function withQuestion(data: CnfData, question: Question): CnfData {
  if (isPlain(question)) return data;
  const { assume, choices, hard } = question;
  const units = [...choices, ...assume].flatMap((literal) => [literal, 0]);
  const unitOwners = Array.from(choices, (_, i) => data.size + i).concat(
    Array.from(assume, () => HARD),
  );
  const own =
    data.owners.length > 0 || data.literals.length === 0 ? data.owners : everything(data.size);
  const owners = joined(own, unitOwners);
  if (hard === 'all') {
    owners.fill(HARD, 0, own.length);
  } else if (hard.length > 0) {
    const isHard = new Uint8Array(data.size);
    for (const constraint of hard) isHard[constraint] = 1;
    for (let i = 0; i < own.length; i++) if (isHard[own[i] ?? HARD]) owners[i] = HARD;
  }
  const size = data.size + choices.length;
  const isWeighted = data.weights.length > 0 || question.weights.some((weight) => weight !== 1);
  const weightOf = weigherOf(data.size, data.weights, question);
  const weights = isWeighted ? Float64Array.from(everything(size), weightOf) : data.weights;
  return { size, literals: joined(data.literals, units), owners, weights };
}
