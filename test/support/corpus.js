import { readFileSync } from 'node:fs';

/** The rows of a tab-separated file, keyed by its first line. */
export function readTable(path) {
  const [columns, ...rows] = readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(columns.map((name, i) => [name, cells[i] ?? ''])));
}
