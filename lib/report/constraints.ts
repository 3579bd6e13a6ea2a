import type { Explainer } from '../api/explain.js';
import { clip, fitting, html, number, type Markup } from './html.js';

/** With at most 140 sets on a page, these keep it under 5 MB. */
const BYTES_PER_SET = 20_000;
const BYTES_FOR_BARE_IDS = 4000;

/** A constraint as its author wrote it, after its name if it has one. */
export function constraintOf(explainer: Explainer, index: number): Markup {
  const { name, text } = explainer.explain(index);
  return html`${name !== undefined && html`<strong>${clip(name)}</strong>: `}<code
      >${clip(text)}</code
    >`;
}

export function membersOf(explainer: Explainer, set: readonly number[]): Markup {
  const shown = fitting(set, BYTES_PER_SET, (index) => {
    const { line } = explainer.explain(index);
    const place = `#${index + 1}${line === undefined ? '' : `, line ${line}`}`;
    return html`<li><span class="quiet">${place}</span> ${constraintOf(explainer, index)}</li>`;
  });
  const rest = set.slice(shown.length);
  const ids = clip(rest.map((index) => `#${index + 1}`).join(' '), BYTES_FOR_BARE_IDS);
  return html`<ul class="members">
    ${shown} ${rest.length > 0 && html`<li>and ${number(rest.length)} more: ${ids}</li>`}
  </ul>`;
}
