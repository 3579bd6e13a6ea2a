import type { Explainer } from '../api/explain.js';
import { membersOf } from './constraints.js';
import { clip, html, number, plural, wide, type Markup } from './html.js';
import type { SetDigest } from './set-digest.js';

/** As many as fit beside each other on a desktop. */
const MOST_COLUMNS = 44;

/** Sets against constraints. Each row opens to show its set. */
export function matrix(digest: SetDigest, noun: string, explainer: Explainer): Markup {
  const sets = digest.examples;
  const { columns, remark } = columnsFor(sets, digest);
  const head = columns.map((index) => {
    const { name, text } = explainer.explain(index);
    return html`<i title="${clip(name ?? text)}">#${index + 1}</i>`;
  });
  const rows = sets.map((set) => {
    const members = new Set(set);
    const cells = columns.map((index) => html`<i>${members.has(index) && '■'}</i>`);
    return html`<details>
      <summary aria-label="${noun} of ${plural(set.length, 'constraint')}">
        <span class="label">${noun} of ${number(set.length)}</span>${cells}
      </summary>
      ${membersOf(explainer, set)}
    </details>`;
  });
  const which =
    sets.length < digest.count &&
    `The rows are ${sets.length} of the ${number(digest.count)} sets: the smallest, and others from all over the run. `;
  return html`<p>${which}${remark}Click a row, or press Enter on it, to see the whole set.</p>
    ${wide(
      'Sets against constraints',
      html`<div class="matrix">
        <div class="head"><span class="label"></span>${head}</div>
        ${rows}
      </div>`,
    )}`;
}

/** If not all fit, a column that is full or empty tells least. */
function columnsFor(sets: (readonly number[])[], digest: SetDigest) {
  const rowsOf = new Map<number, number>();
  for (const index of sets.flat()) rowsOf.set(index, (rowsOf.get(index) ?? 0) + 1);
  const ranked = digest.ranking.map(([index]) => index).filter((index) => rowsOf.has(index));
  if (ranked.length <= MOST_COLUMNS) return { columns: ranked, remark: '' };
  const differing = ranked.filter((index) => rowsOf.get(index) !== sets.length);
  const columns = (differing.length > 0 ? differing : ranked).slice(0, MOST_COLUMNS);
  const common = ranked.length - differing.length;
  const omitted =
    differing.length > 0 && common > 0
      ? `, without the ${number(common)} that are in every row`
      : '';
  const remark = `The columns are ${columns.length} of their ${number(ranked.length)} constraints, the most used first${omitted}. `;
  return { columns, remark };
}
