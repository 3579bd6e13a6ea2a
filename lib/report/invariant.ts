import type { Verdict } from '../api/proof-log.js';
import { bars } from './charts.js';
import { clip, fitting, html, number, type Content } from './html.js';
import { notice, page } from './page.js';
import { verdictOf, warningsOf, type Circumstances } from './verdicts.js';

const BYTES_FOR_CLAUSES = 3_000_000;
const BYTES_FOR_LATCHES = 500_000;

/** The result of a search for a minimal invariant. */
export interface Reduction {
  clauses: { before: number; after: number };
  latches: { before: number; after: number };
  minimal: boolean;
  latchNames: string[];
  /** With the latches' names. */
  clauseTexts: string[];
}

export function invariantReport(
  file: string,
  verdict: Verdict | undefined,
  run: Circumstances & { reduction?: Reduction },
): string {
  const { reduction } = run;
  const isDecided = verdict?.result === 'safe' || verdict?.result === 'unsafe';
  return page('Invariant of', file, [
    !isDecided && notice('Partial results', 'The run ended before it had a checked invariant.'),
    isDecided && reduction && minimality(reduction),
    warningsOf(run),
    verdict && verdictOf(verdict, run.kind, 0),
    verdict?.result === 'unsafe' && html`<p>So there is no safe invariant.</p>`,
    reduction && detailsOf(reduction),
  ]);
}

function minimality({ minimal }: Reduction): Content {
  return minimal
    ? notice(
        'Minimal',
        'The invariant is safe and inductive, and no proper subset of it is.',
        false,
      )
    : notice('Partial results', 'The invariant is safe and inductive, but was not shown minimal.');
}

function detailsOf({ clauses, latches, latchNames, clauseTexts }: Reduction): Content {
  const chart = (caption: string, { before, after }: Reduction['clauses']) => {
    const data = Object.entries({ before, after });
    return bars(
      caption,
      data.map(([label, value]) => ({ label, value, text: number(value) })),
      before,
    );
  };
  const names = fitting(
    latchNames,
    BYTES_FOR_LATCHES,
    (name, place) => html`${place > 0 && ', '}<code>${clip(name)}</code>`,
  );
  const items = fitting(
    clauseTexts,
    BYTES_FOR_CLAUSES,
    (text) => html`<li><code>${clip(text, 2000)}</code></li>`,
  );
  const more = (shown: unknown[], all: unknown[]) =>
    shown.length < all.length &&
    html`<p>${number(all.length - shown.length)} more do not fit here.</p>`;
  return html`<h2>Before and after</h2>
    <p id="counts">
      From ${number(clauses.before)} to ${number(clauses.after)} clauses, and from
      ${number(latches.before)} to ${number(latches.after)} latches. The property itself is not
      counted.
    </p>
    <div class="charts">${chart('Clauses', clauses)}${chart('Latches', latches)}</div>
    <h2>Latches that are left</h2>
    <p>${names.length > 0 ? names : 'None.'}</p>
    ${more(names, latchNames)}
    <h2>Clauses that are left</h2>
    ${
      items.length > 0
        ? html`<ol>
            ${items}
          </ol>`
        : html`<p>None: no step leads from a good state to a bad one.</p>`
    }
    ${more(items, clauseTexts)}`;
}
