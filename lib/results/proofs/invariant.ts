import type { InvariantResult } from '../../api/invariant.js';
import type { Model } from '../../api/model.js';
import { inWords } from '../sets/explain.js';
import { RESULTS_FORMAT } from '../sets/format.js';
import { line } from '../sets/json.js';
import { counted, ENDINGS, joined } from '../sets/text.js';
import { verdictAsJson, warningsField } from './json.js';
import { verdictAsText } from './text.js';

/** There is no model, and little of a result, if the run ended while it was being read. */
interface Outcome {
  model?: Model;
  standalone: boolean;
  result: InvariantResult | Pick<InvariantResult, 'status' | 'satCalls'>;
  /** With `--explain`: the clauses, with the names of their latches. */
  texts?: string[];
  seconds: number;
}

export function invariantAsJson({ model, standalone, result, texts, seconds }: Outcome): string {
  const { sha256, properties } = model ?? {};
  const problem = { format: RESULTS_FORMAT, sha256, command: 'invariant', properties, standalone };
  const lines = [line({ type: 'problem', ...problem })];
  let rounds;
  if ('property' in result) {
    const { invariant: clauses, property, before, after, minimal } = result;
    ({ rounds } = result);
    lines.push(verdictAsJson({ ...result, invariant: undefined }));
    if (before && after) {
      const sizes = { before: before.clauses, after: after.clauses };
      const latches = { latchesBefore: before.latches.length, latchesAfter: after.latches.length };
      const content = { property, latches: after.latches, clauses, texts };
      lines.push(line({ type: 'invariant', ...sizes, minimal, ...latches, ...content }));
    }
  }
  const { status, satCalls } = result;
  const time = Number(seconds.toFixed(3));
  const warnings = warningsField('warnings' in result ? result.warnings : []);
  return (
    lines.join('') + line({ type: 'summary', status, rounds, satCalls, seconds: time, ...warnings })
  );
}

export function invariantAsText({ result, texts, seconds }: Outcome): string {
  const facts = `${counted(result.satCalls, 'SAT call')}, ${seconds.toFixed(2)} s`;
  const ending = `c ${ENDINGS[result.status]}: ${facts}\n`;
  if (!('property' in result)) return ending;
  const { invariant = [], before, after, minimal } = result;
  const lines = invariant.flatMap((clause, i) => [
    ['v', ...clause, 0].join(' '),
    ...(texts ? [`c   ${inWords({ text: texts[i] ?? '' })}`] : []),
  ]);
  if (before && after) {
    lines.push(
      `c clauses: ${before.clauses} -> ${after.clauses}, ${minimal ? '' : 'not shown '}minimal`,
      `c latches: ${before.latches.length} -> ${after.latches.length}`,
    );
  }
  return verdictAsText({ ...result, invariant: undefined }) + joined(lines) + ending;
}
