/** Rewrites a formula's text for programs that read fewer formats. Each clause has its own line. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';

const HEADER = /^p .*\n/m;

const isHardWeight = (weight, top) =>
  weight === 'h' || (top !== undefined && BigInt(weight) >= BigInt(top));

/** Also without blank lines and indentation. mcsmus takes no comment. */
export const withoutComments = (text) =>
  `${text.replaceAll('\r', '')}\n`.replace(/^[ \t]*(c.*\n|\n)?/gm, '');

/** Group 0 has the hard clauses, and each soft clause is a group. Takes either form of WCNF. */
export function gcnfOfWcnf(text) {
  const top = HEADER.exec(text)?.[0].trim().split(/\s+/)[4];
  let [variables, clauses, groups] = [0, 0, 0];
  const body = text.replace(HEADER, '').replace(/^(\S+)(.*)/gm, (_, weight, literals) => {
    for (const digits of literals.match(/\d+/g)) variables = Math.max(variables, Number(digits));
    clauses++;
    return `{${isHardWeight(weight, top) ? 0 : ++groups}}${literals}`;
  });
  return `p gcnf ${variables} ${clauses} ${groups}\n${body}`;
}

/** The clauses of all groups. */
export const cnfOfGcnf = (text) =>
  text.replace(/^p\s+gcnf\s+(\d+)\s+(\d+).*/, 'p cnf $1 $2').replace(/^\{\d+\}\s*/gm, '');

/**
 * A GCNF or either form of WCNF, as a WCNF with a header. A group of several clauses becomes a soft
 * variable that implies them.
 */
export function wcnfOf(text) {
  const header = HEADER.exec(text)?.[0].trim().split(/\s+/) ?? [];
  const isGcnf = header[1] === 'gcnf';
  const groups = new Map();
  const hard = [];
  let variables = 0;
  for (const [, tag, literals] of text.replace(HEADER, '').matchAll(/^(\{\d+\}|\S+)\s*(.*)/gm)) {
    for (const digits of literals.match(/\d+/g)) variables = Math.max(variables, Number(digits));
    if (isGcnf ? tag === '{0}' : isHardWeight(tag, header[4])) {
      hard.push(literals);
      continue;
    }
    const key = isGcnf ? tag : groups.size;
    if (!groups.has(key)) groups.set(key, { weight: isGcnf ? 1n : BigInt(tag), clauses: [] });
    groups.get(key).clauses.push(literals);
  }
  let top = 1n;
  const soft = [...groups.values()].map(({ weight, clauses }) => {
    top += weight;
    if (clauses.length === 1) return `${weight} ${clauses[0]}\n`;
    variables++;
    for (const clause of clauses) hard.push(`-${variables} ${clause}`);
    return `${weight} ${variables} 0\n`;
  });
  const lines = hard.map((clause) => `${top} ${clause}\n`).concat(soft);
  return `p wcnf ${variables} ${lines.length} ${top}\n${lines.join('')}`;
}

/**
 * With `--dedupe`, a member of an MCS stands for all its copies. Gives a function that adds them to
 * a set of ids, which makes that an MCS of the file as it is.
 */
export function copiesIn(text) {
  const format = HEADER.exec(text)?.[0].trim().split(/\s+/) ?? ['p', 'wcnf'];
  const constraints = new Map();
  for (const [line] of text.replace(HEADER, '').matchAll(/^[-\dh{].*/gm)) {
    const words = line.trim().split(/(?<=\})\s*|\s+/);
    const tag = format[1] === 'cnf' ? undefined : words.shift();
    if (format[1] === 'wcnf' ? isHardWeight(tag, format[4]) : tag === '{0}') continue;
    const id = format[1] === 'gcnf' ? Number(tag.slice(1, -1)) : constraints.size + 1;
    if (!constraints.has(id)) constraints.set(id, new Set());
    constraints.get(id).add([...new Set(words)].sort().join());
  }
  const keys = new Map([...constraints].map(([id, set]) => [id, [...set].sort().join(';')]));
  return (ids) => {
    const wanted = new Set(ids.map((id) => keys.get(id)));
    return [...keys.keys()].filter((id) => wanted.has(keys.get(id))).sort((a, b) => a - b);
  };
}

/** Calls `use` with a rewritten copy of the file, whose name ends in `extension`. */
export async function rewritten(file, extension, rewrite, use) {
  const copy = file + extension;
  writeFileSync(copy, rewrite(readFileSync(file, 'latin1')));
  try {
    return await use(copy);
  } finally {
    rmSync(copy);
  }
}
