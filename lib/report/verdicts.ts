import type { Verdict } from '../api/proof-log.js';
import { clip, fitting, html, plural, row, table, type Content } from './html.js';
import { endingNotice, notice, page, type Ending } from './page.js';

/** What a property's name stands for: in a circuit, something that must never be true. */
export type PropertyKind = 'property' | 'bad state' | 'output';

/** What a page must know of a run, beyond its verdicts. */
export interface Circumstances {
  kind: PropertyKind;
  ending: Ending;
  /** Such as that the proofs are vacuous. */
  warnings: readonly string[];
}

const WORDS = {
  property: { subject: '', safe: 'holds', unsafe: 'does not hold', unknown: 'was not decided' },
  'bad state': {
    subject: 'The bad state',
    safe: 'is unreachable',
    unsafe: 'is reachable',
    unknown: 'was shown neither reachable nor unreachable',
  },
  output: {
    subject: 'Taken for a bad state, the output',
    safe: 'is never 1',
    unsafe: 'can be 1',
    unknown: 'was not decided',
  },
};
const MOST_WARNINGS = 20;
const MOST_STEPS = 200;

export const warningsOf = ({ warnings }: Circumstances): Content =>
  warnings.slice(0, MOST_WARNINGS).map((warning) => notice('Warning', `${clip(warning, 500)}.`));

/** One property's verdict, and its counterexample within this many bytes. */
export function verdictOf(verdict: Verdict, kind: PropertyKind, bytes: number): Content {
  const { property, result, counterexample } = verdict;
  const { length = 0, signals = [], witness } = counterexample ?? {};
  const steps = Array.from({ length: Math.min(length, MOST_STEPS) }, (_, step) => step);
  const rows = fitting(signals, bytes, ({ name, values }) =>
    row(html`<code>${clip(name)}</code>`, ...steps.map((step) => clip(values[step] ?? '', 40))),
  );
  const isCut = rows.length < signals.length || (rows.length > 0 && steps.length < length);
  return html`<p>
      ${WORDS[kind].subject} <code>${clip(property)}</code> <strong>${WORDS[kind][result]}</strong>.
      ${counterexample && `A counterexample has ${plural(length, 'step')}.`}
      ${witness !== undefined && 'The results file has it as an AIGER witness.'}
      ${isCut && 'Only part of it fits here.'}
    </p>
    ${rows.length > 0 && table('The counterexample', ['Step', ...steps], rows)}`;
}

export function verdictReport(file: string, verdicts: Verdict[], run: Circumstances): string {
  const BYTES = 4_000_000;
  const shown = fitting(
    verdicts,
    BYTES,
    (verdict) => html`${verdictOf(verdict, run.kind, BYTES / 2 / verdicts.length)}`,
  );
  return page('Properties of', file, [
    endingNotice(
      run.ending,
      notice(
        'Complete',
        'Each property below was decided. The run was asked about no other.',
        false,
      ),
      'A verdict that is given stands, but some properties may lack one.',
    ),
    warningsOf(run),
    shown,
    shown.length < verdicts.length && html`<p>Further properties do not fit here.</p>`,
  ]);
}
