import { html, Markup, number } from './html.js';
import { barY, parseHTML, plot, type PlotOptions } from './toolkit.js';

/** Narrow enough to stay legible when a phone scales it down. */
const WIDTH = 440;
const FILL = 'var(--accent)';
/** More bars than this become ranges. */
const MOST_BARS = 40;

/** What is used here of the DOM, whose types a Node project lacks. */
interface Drawn {
  outerHTML: string;
  setAttribute(name: string, value: string): void;
}

function figure(caption: string, options: PlotOptions): Markup {
  const { document } = parseHTML('<html></html>') as { document: unknown };
  const settings = { document, width: WIDTH, ariaLabel: caption, ...options };
  const svg = plot(settings) as unknown as Drawn;
  svg.setAttribute('role', 'img');
  svg.setAttribute('font-size', '13');
  return html`<figure>
    <figcaption>${caption}</figcaption>
    ${new Markup(svg.outerHTML)}
  </figure>`;
}

export interface Bar {
  label: string;
  value: number;
  /** Written beside the bar. */
  text: string;
}

/** Horizontal bars in the given order, on a scale from 0 to `most`. A long label wraps. */
export function bars(caption: string, data: Bar[], most: number): Markup {
  const rows = data.map(({ label, value, text }) => {
    const share = ((100 * value) / Math.max(most, 1e-9)).toFixed(1);
    return html`<span>${label}</span><span class="bar"><i style="width: ${share}%"></i></span
      ><span>${text}</span>`;
  });
  return html`<figure>
    <figcaption>${caption}</figcaption>
    <div class="bars">${rows}</div>
  </figure>`;
}

/** How many sets there are of each size. */
export function histogram(caption: string, counts: ReadonlyMap<number, number>): Markup {
  const sizes = [...counts.keys()].sort((a, b) => a - b);
  const [least = 0, most = 0] = [sizes[0], sizes.at(-1)];
  const step = Math.ceil((most - least + 1) / MOST_BARS);
  const bins = Array.from({ length: Math.floor((most - least) / step) + 1 }, () => 0);
  for (const [size, count] of counts) {
    const bin = Math.floor((size - least) / step);
    bins[bin] = (bins[bin] ?? 0) + count;
  }
  const startOf = (_: number, bin: number) => least + bin * step;
  const every = Math.ceil(bins.length / 8);
  const whole = (value: number) => (Number.isInteger(value) ? number(value) : '');
  return figure(caption, {
    height: 200,
    marginLeft: 70,
    marginTop: 28,
    marginBottom: 40,
    x: {
      type: 'band',
      label: step === 1 ? 'constraints in the set' : `constraints in the set, in ranges of ${step}`,
      ticks: bins.map(startOf).filter((_, bin) => bin % every === 0),
      tickFormat: whole,
      padding: bins.length < 4 ? 0.6 : 0.1,
    },
    y: { label: 'sets', ticks: Math.min(4, Math.max(...bins)), tickFormat: whole, grid: true },
    marks: [barY(bins, { x: startOf, y: (count: number) => count, fill: FILL })],
  });
}
