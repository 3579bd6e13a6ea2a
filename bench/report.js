/** Tables and plots. A suite's table is `{ header, rows, summary, plot }`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const PAGE = fileURLToPath(new URL('../docs/benchmarks.md', import.meta.url));

export const count = (value) => Math.round(value).toLocaleString('en-US');
export const seconds = (value) => `${value.toFixed(2)} s`;
export const ratio = (value) => (value >= 100 ? count(value) : value.toFixed(value < 1 ? 2 : 1));

/** An instance's name, with a mark if our answer on it was not checked to the end. */
export function label(name, { isChecked = true } = {}) {
  const short = name.replace(/(\.shuffled|\.pre|\.dimacs.*|\.cnf_.*unsat)?(\.cnf$)?/g, '');
  return `\`${short}\`${isChecked ? '' : ' †'}`;
}

export function summaryOf(ratios, show = ratio) {
  if (ratios.length === 0) return 'No instance qualified.';
  const mean = Math.exp(ratios.reduce((sum, value) => sum + Math.log(value), 0) / ratios.length);
  const sorted = ratios.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  return (
    `Geometric mean of the ratios: **${show(mean)}**. ` +
    `Median: ${show(median)}. Lowest: ${show(sorted[0])}.`
  );
}

export const lineOf = (cells) => `| ${cells.join(' | ')} |`;

export function markdownOf({ header, rows, summary }) {
  const alignment = header.map((_, column) => (column === 0 ? '---' : '--:'));
  const lines = [header, alignment, ...rows].map(lineOf);
  return `${lines.join('\n')}\n${summary ? `\n${summary}\n` : ''}`;
}

/** Replaces what stands between the page's two comments for this suite. */
export async function writeSection(name, table) {
  const [before, , after] = readFileSync(PAGE, 'utf8').split(new RegExp(`<!-- /?${name} -->`));
  if (after === undefined) throw new Error(`${PAGE} has no place for the suite ${name}`);
  const page = `${before}<!-- ${name} -->\n\n${markdownOf(table)}\n<!-- /${name} -->${after}`;
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  if (table.plot) writeFileSync(PAGE.replace(/\.md$/, `-${name}.svg`), await svgOf(table.plot));
}

/** `points` are `{ instance, program, value, isOurs }`. */
async function svgOf({ points, axis }) {
  const [Plot, { parseHTML }] = await Promise.all([
    import('@observablehq/plot'),
    import('linkedom'),
  ]);
  const place = { x: 'value', y: 'instance' };
  const ours = points.filter(({ isOurs }) => isOurs);
  const peers = points.filter(({ isOurs }) => !isOurs);
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 760,
    marginLeft: 200,
    marginRight: 70,
    marginBottom: 40,
    x: { type: 'log', label: axis, grid: true, inset: 70 },
    y: { label: null, grid: true },
    marks: [
      Plot.dot(peers, { ...place, stroke: 'dimgray', r: 4 }),
      Plot.text(peers, { ...place, text: 'program', dx: -9, textAnchor: 'end', fill: 'dimgray' }),
      Plot.dot(ours, { ...place, fill: 'steelblue', r: 5 }),
      Plot.text(ours, { ...place, text: 'program', dx: 9, textAnchor: 'start', fill: 'steelblue' }),
    ],
  });
  svg.setAttribute('style', 'background: white; color: black; font-size: 12px');
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
