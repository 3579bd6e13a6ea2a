import type { Verdict } from '../../api/proof-log.js';
import { RESULTS_FORMAT } from '../sets/format.js';
import { line } from '../sets/json.js';
import { withEveryVerdict, type ProofFormat, type ProofQuestion } from './format.js';

export function verdictAsJson(verdict: Verdict): string {
  const { property, result, method, invariant, lemmas, counterexample } = verdict;
  return line({ type: 'verdict', property, result, method, invariant, lemmas, counterexample });
}

/** The field of a summary that keeps what the run warned of, if anything. */
export const warningsField = (warnings: readonly string[] = []) =>
  warnings.length > 0 ? { warnings } : {};

export function proofsAsJson({
  goal,
  cuts,
  elements,
  allAssigned,
  impact,
}: ProofQuestion): ProofFormat {
  let ivcs = 0;
  return withEveryVerdict({
    opening: (model) =>
      line({
        type: 'problem',
        format: RESULTS_FORMAT,
        sha256: model?.sha256,
        command: goal === 'verdict' ? 'prove' : 'ivc',
        properties: model?.properties,
        all: goal === 'all cores' || undefined,
        cuts,
        elements,
        allAssigned,
      }),
    verdict: verdictAsJson,
    ivc({ property, elements, minimal }, equations) {
      ivcs++;
      return line({ type: 'ivc', property, elements, minimal, equations });
    },
    cut: ({ property, elements }, equations) =>
      line({ type: 'cut', property, elements, equations }),
    closing({ status, satCalls, properties, elements, warnings }, seconds) {
      const findings = properties.flatMap(({ property, analysis, cuts: tally, impact: proof }) => [
        tally ? line({ type: 'cuts', property, ...tally }) : '',
        analysis && goal === 'all cores' ? line({ type: 'analysis', property, ...analysis }) : '',
        proof ? line({ type: 'impact', property, changed: impact, proof }) : '',
      ]);
      const counts = goal === 'verdict' ? {} : { ivcs, elements: elements.length };
      const time = Number(seconds.toFixed(3));
      return (
        findings.join('') +
        line({
          type: 'summary',
          status,
          ...counts,
          satCalls,
          seconds: time,
          ...warningsField(warnings),
        })
      );
    },
  });
}
