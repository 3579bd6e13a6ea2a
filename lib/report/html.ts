/** Text that is already HTML. Everything else is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ESCAPES: Partial<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(textOf).join('');
  return String(content).replace(/[&<>"']/g, (character) => ESCAPES[character] ?? '');
}

/** A template whose values stay text, in content and in quoted attributes alike. */
export function html(strings: TemplateStringsArray, ...values: Content[]): Markup {
  // The source's indentation would be a large part of a long table.
  const pieces = strings.map((piece, i) => piece.replace(/\n\s*/g, '\n') + textOf(values[i]));
  return new Markup(pieces.join(''));
}

/** As many of the first items as fit into this many bytes. */
export function fitting<Item>(
  items: Iterable<Item>,
  bytes: number,
  render: (item: Item, place: number) => Markup,
): Markup[] {
  const shown: Markup[] = [];
  for (const item of items) {
    const markup = render(item, shown.length);
    if ((bytes -= Buffer.byteLength(markup.text)) < 0) break;
    shown.push(markup);
  }
  return shown;
}

export function clip(text: string, length = 300): string {
  return text.length <= length ? text : `${text.slice(0, length)}…`;
}

export const number = (value: number): string => value.toLocaleString('en-US');

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** Never rounds to all or nothing, which would say more than is true. */
export function percent(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share < 1 && share > 0.999) return '>99.9%';
  return `${Number((100 * share).toFixed(1))}%`;
}

/** A part that may be wider than the screen, and can then be scrolled by keyboard too. */
export function wide(label: string, content: Content): Markup {
  return html`<div class="wide" role="region" aria-label="${label}" tabindex="0">${content}</div>`;
}

export function table(label: string, header: Content[], rows: Content): Markup {
  const cells = header.map((cell) => html`<th scope="col">${cell}</th>`);
  return wide(
    label,
    html`<table>
      <thead>
        <tr>
          ${cells}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>`,
  );
}

export function row(first: Content, ...rest: Content[]): Markup {
  return html`<tr>
    <th scope="row">${first}</th>
    ${rest.map((cell) => html`<td>${cell}</td>`)}
  </tr>`;
}
