import { Explainer, type Explanation } from '../../api/explain.js';
import type { Formula } from '../../api/formula.js';
import type { Asked } from '../../api/question.js';
import { idsOf, type ResultFormat } from './format.js';
import { line } from './json.js';

/** Blanks and line breaks of the source become one blank, and so does what a terminal would obey. */
export function inWords({ line: place, name, text: source }: Explanation, hasLine = false): string {
  const words = [name, source].flatMap((part) => part ?? []).join(': ');
  const onOneLine = words.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return hasLine && place !== undefined ? `${onOneLine} (line ${place})` : onOneLine;
}

/** Writes sets with their constraints if asked to. Text always shows LTL's, which are short. */
export function setWriterFor(
  formula: Formula,
  asked: Asked,
  format: ResultFormat,
  { json, explain }: { json?: boolean; explain?: boolean },
): ResultFormat['set'] {
  if (!explain && (json || formula.format !== 'ltl')) return (found) => format.set(found);
  const explainer = new Explainer(asked);
  return (found) => {
    const { type, indices, names, model, values } = found;
    const constraints = indices.map((index) => explainer.explain(index));
    if (json) return line({ type, ids: idsOf(indices), names, constraints, model, values });
    return format.set({ ...found, names: constraints.map((each) => inWords(each, explain)) });
  };
}
