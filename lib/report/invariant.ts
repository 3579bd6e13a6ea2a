import type { Verdict } from '../api/proof-log.js';
import { bars } from './charts.js';
import { clip, fitting, html, number, plural, type Content, type Markup } from './html.js';
import { notice, page } from './page.js';
import { verdictOf, warningsOf, type Circumstances } from './verdicts.js';

const BYTES_FOR_CLAUSES = 3_000_000;
const BYTES_FOR_LATCHES = 500_000;
/** More clauses than fit on a screen are grouped. The smallest groups are then left together. */
const MOST_UNGROUPED = 30;
const MOST_GROUPS = 200;

/** The result of a search for a minimal invariant. */
export interface Reduction {
  clauses: { before: number; after: number };
  latches: { before: number; after: number };
  minimal: boolean;
  latchNames: string[];
  /** Each clause's literals, by the latches' names. */
  literals: string[][];
}

export function invariantReport(
  file: string,
  verdict: Verdict | undefined,
  run: Circumstances & { reduction?: Reduction },
): string {
  const { reduction } = run;
  const isDecided = verdict?.result === 'safe' || verdict?.result === 'unsafe';
  return page('Invariant of', file, [
    !isDecided &&
      run.ending !== 'complete' &&
      notice('Partial results', 'The run ended before it had a checked invariant.'),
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

function detailsOf({ clauses, latches, latchNames, literals }: Reduction): Content {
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
  const groups = literals.length > MOST_UNGROUPED ? groupsOf(literals) : undefined;
  const ordered = groups?.flatMap(([, members]) => members) ?? literals;
  const items = fitting(
    ordered,
    BYTES_FOR_CLAUSES,
    (clause) => html`<li><code>${clip(clause.join(' | ') || 'false', 2000)}</code></li>`,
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
        ? listOf(items, groups)
        : html`<p>None: no step leads from a good state to a bad one.</p>`
    }
    ${more(items, literals)}`;
}

type Group = [title: string, clauses: string[][]];

/** Each clause goes to the latch, or the register, that most clauses share with it. */
function groupsOf(clauses: string[][]): Group[] {
  const registersOf = (clause: string[]) => [
    ...new Set(clause.map((literal) => literal.replace(/^!|\[\d+\]$/g, ''))),
  ];
  const uses = new Map<string, number>();
  for (const name of clauses.flatMap(registersOf)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const groups = new Map<string, string[][]>();
  for (const clause of clauses) {
    const [name = 'no latch'] = registersOf(clause).sort(
      (a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0),
    );
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    group.push(clause);
  }
  const bySize = [...groups].sort(([, a], [, b]) => b.length - a.length);
  const rest = bySize.splice(MOST_GROUPS).flatMap(([, members]) => members);
  return rest.length > 0 ? [...bySize, ['other latches', rest]] : bySize;
}

/** `items` are the first clauses of the groups, in their order. */
function listOf(items: Markup[], groups?: Group[]): Content {
  if (!groups)
    return html`<ol>
      ${items}
    </ol>`;
  let end = 0;
  const parts = groups.map(([title, { length }]) => {
    const shown = items.slice(end, (end += length));
    return (
      shown.length > 0 &&
      html`<details>
        <summary><code>${clip(title)}</code>: ${plural(length, 'clause')}</summary>
        ${listOf(shown)}
      </details>`
    );
  });
  return html`<p>
      Each is listed once, under that one of its latches which is in the most clauses.
    </p>
    ${parts}`;
}
