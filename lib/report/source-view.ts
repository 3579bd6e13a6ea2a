import type { Element } from '../ivc/system.js';
import { clip, fitting, html, number, wide, type Markup } from './html.js';

/** From the strongest. */
export const ROLES = ['must', 'may', 'irrelevant'] as const;
export type Role = (typeof ROLES)[number];

export interface Marks {
  /** What each role is called. */
  words: Record<Role, string>;
  /** For each element. */
  roles: Role[];
  /** For each element, the classes of the shown cores that hold it. */
  classes: string[][];
}

interface Line {
  number?: number;
  text: string;
  elements: number[];
}

/**
 * A model's source with the role of each equation, in this many bytes. A model without source gets
 * a line for each element. Where several share a line, the strongest role stands for them.
 */
export function sourceView(
  source: readonly string[] | undefined,
  elements: readonly Element[],
  marks: Marks,
  bytes: number,
): Markup {
  const lines = linesOf(source, elements);
  const strengthOf = (line: Line) =>
    line.elements.reduce(
      (best, i) => Math.min(best, ROLES.indexOf(marks.roles[i] ?? 'irrelevant')),
      ROLES.length,
    );
  const render = (line: Line) => {
    const role = ROLES[strengthOf(line)];
    const classes = new Set([role, ...line.elements.flatMap((i) => marks.classes[i] ?? [])]);
    const names = line.elements.map(
      (i) => `${elements[i]?.name ?? ''}: ${marks.words[marks.roles[i] ?? 'irrelevant']}`,
    );
    const attributes =
      role && html` class="${[...classes].join(' ')}" title="${clip(names.join(', '))}"`;
    // prettier-ignore
    return html`<div${attributes}><u>${line.number}</u><b>${role && marks.words[role]}</b><s>●</s>${clip(line.text, 500)}</div>`;
  };

  let shown = fitting(lines, bytes, render);
  const isCut = shown.length < lines.length;
  if (isCut) {
    const relevant = lines.filter((line) => strengthOf(line) < ROLES.indexOf('irrelevant'));
    shown = fitting(relevant, bytes, render);
  }
  return html`${isCut && html`<p>Only ${number(shown.length)} lines fit here, each of them in some core.</p>`}
  ${wide('The model', html`<div class="source">${shown}</div>`)}`;
}

function linesOf(source: readonly string[] | undefined, elements: readonly Element[]): Line[] {
  if (!source) return elements.map(({ name }, i) => ({ text: name, elements: [i] }));
  const lines = source.map((text, i): Line => ({ number: i + 1, text, elements: [] }));
  for (const [i, { line = 0 }] of elements.entries()) lines[line - 1]?.elements.push(i);
  return lines;
}
