import type { Verdict } from '../api/proof-run.js';
import { clip, fitting, html, plural, row, table, type Content } from './html.js';
import { endingNotice, notice, page, type Ending } from './page.js';

const WORDS = { safe: 'holds', unsafe: 'does not hold', unknown: 'was not decided' };
const MOST_STEPS = 200;

/** One property's verdict, and its counterexample within this many bytes. */
export function verdictOf(verdict: Verdict, bytes: number): Content {
  const { property, result, counterexample } = verdict;
  const { length = 0, signals = [], witness } = counterexample ?? {};
  const steps = Array.from({ length: Math.min(length, MOST_STEPS) }, (_, step) => step);
  const rows = fitting(signals, bytes, ({ name, values }) =>
    row(html`<code>${clip(name)}</code>`, ...steps.map((step) => clip(values[step] ?? '', 40))),
  );
  const isCut = rows.length < signals.length || (rows.length > 0 && steps.length < length);
  return html`<p>
      <code>${clip(property)}</code> <strong>${WORDS[result]}</strong>.
      ${counterexample && `A counterexample has ${plural(length, 'step')}.`}
      ${witness !== undefined && 'The results file has it as an AIGER witness.'}
      ${isCut && 'Only part of it fits here.'}
    </p>
    ${rows.length > 0 && table('The counterexample', ['Step', ...steps], rows)}`;
}

export function verdictReport(file: string, verdicts: Verdict[], ending: Ending): string {
  const BYTES = 4_000_000;
  const shown = fitting(
    verdicts,
    BYTES,
    (verdict) => html`${verdictOf(verdict, BYTES / 2 / verdicts.length)}`,
  );
  return page('Properties of', file, [
    endingNotice(
      ending,
      notice(
        'Complete',
        'Each property below was decided. The run was asked about no other.',
        false,
      ),
    ),
    shown,
    shown.length < verdicts.length && html`<p>Further properties do not fit here.</p>`,
  ]);
}
