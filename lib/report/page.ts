import type { Status } from '../api/status.js';
import { clip, html, Markup, type Content } from './html.js';
import { STYLE } from './style.js';

/** How the run that made the results ended. Nothing if they have no summary. */
export type Ending = Status | undefined;

const EARLY_ENDS = {
  limit: 'The run stopped at its limit.',
  timeout: 'The run stopped at its time-out.',
  interrupted: 'The run was interrupted.',
};

export function notice(label: string, text: Content, isWarning = true): Markup {
  const kind = isWarning ? 'notice warning' : 'notice';
  return html`<p class="${kind}" role="note"><strong>${label}.</strong> ${text}</p>`;
}

/** Says plainly how far the results can be trusted. `ifComplete` is for a run that ended well. */
export function endingNotice(
  ending: Ending,
  ifComplete: Markup,
  caution = 'More may exist, and every figure here is of those found so far.',
): Markup {
  if (ending === 'complete' || ending === 'satisfiable') return ifComplete;
  if (ending === 'approximate') {
    return notice('Approximate results', `Some checks had no answer. ${caution}`);
  }
  const cause = ending
    ? EARLY_ENDS[ending]
    : 'They lack a summary that fits them: the run was killed or is still going, or lines are missing.';
  return notice('Partial results', `${cause} ${caution}`);
}

/** A whole page. It has no script, and its policy lets it load nothing. */
export function page(subject: string, file: string, body: Content): string {
  const title = html`${subject} ${clip(file)}`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'"
        />
        <title>${title}</title>
        ${styleOf(STYLE)}
      </head>
      <body>
        <main>
          <h1>${title}</h1>
          ${body}
        </main>
      </body>
    </html>`.text;
}

/** For rules of our own, never for a user's text. */
export const styleOf = (rules: string): Markup => new Markup(`<style>${rules}</style>`);
