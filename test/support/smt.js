import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

import { toSmtLib } from '../../dist/api/write.js';
import { findSolver } from '../../dist/smt/find-solver.js';

export function hasSolver(name) {
  try {
    return Boolean(findSolver(name));
  } catch {
    return false;
  }
}

/** One suite for each solver. That of a solver which is not installed says so. */
export function withEachSolver(title, body, names = ['z3', 'cvc5', 'embedded']) {
  for (const name of names) {
    if (hasSolver(name)) describe(`${title}, with ${name}`, () => body(name));
    else it(`${title}: left out, because ${name} is not installed`);
  }
}

/** Declarations and assertions that put `holes + 1` pigeons into `holes` holes. */
export function pigeons(holes) {
  const range = (length) => Array.from({ length }, (_, index) => index);
  const lines = [];
  for (const pigeon of range(holes + 1)) {
    const places = range(holes).map((hole) => `p${pigeon}_${hole}`);
    lines.push(...places.map((place) => `(declare-const ${place} Bool)`));
    lines.push(`(assert (or ${places.join(' ')}))`);
    for (const other of range(pigeon)) {
      lines.push(...places.map((place, hole) => `(assert (not (and ${place} p${other}_${hole})))`));
    }
  }
  return lines.join('\n');
}

/** The living processes, each as `{ pid, parent }`. */
export function processes() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

/** The SMT-LIB files of a corpus, as `{ name, path }`. */
export function smtFilesIn(corpus) {
  return readdirSync(join(corpus, 'smt'), { recursive: true })
    .filter((file) => /\.smt2(\.xz)?$/.test(file))
    .sort()
    .map((file) => ({ name: basename(file, '.xz'), path: join(corpus, 'smt', file) }));
}

/** The lines that the z3 on the PATH prints for a script; nothing if it takes too long. */
function askZ3(input, timeout) {
  const { stdout, error } = spawnSync('z3', ['-in'], { input, timeout, encoding: 'utf8' });
  if (error?.code === 'ETIMEDOUT') return undefined;
  assert.ifError(error);
  return stdout.trim().split('\n');
}

export function isRefutedQuickly(path) {
  const script = path.endsWith('.xz') ? execFileSync('xz', ['-dc', path]) : readFileSync(path);
  return askZ3(script, 1000)?.[0] === 'unsat';
}

/** As `confirmMus`, but only that the set is unsatisfiable, in one check with the file's logic. */
export async function confirmCore(formula, indices, timeout) {
  const answers = askZ3(String(await toSmtLib(formula, indices)), timeout);
  if (answers) assert.deepEqual(answers, ['unsat']);
  return answers !== undefined;
}

/**
 * Has z3 check a MUS against the definition, with plain assertions and none of our sessions.
 * Throws if it is wrong, and gives false if the time ran out.
 */
export async function confirmMus(formula, indices, timeout) {
  // Without the last line's check, and the first's logic, which slows z3 when it is incremental.
  const lines = String(await toSmtLib(formula, indices))
    .trimEnd()
    .split('\n')
    .slice(1, -1);
  const assertions = lines.splice(lines.length - indices.length);
  // Each half is asserted once for all the members that are left out of the other.
  const within = (part, rest) => `(push)${part.join('\n')}\n${rest}(pop)`;
  function withoutEach(part) {
    if (part.length <= 1) return '(check-sat)'.repeat(part.length);
    const [left, right] = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)];
    return within(left, withoutEach(right)) + within(right, withoutEach(left));
  }
  const script = [...lines, within(assertions, '(check-sat)'), withoutEach(assertions)];
  const answers = askZ3(script.join('\n'), timeout);
  if (answers) assert.deepEqual(answers, ['unsat', ...assertions.map(() => 'sat')]);
  return answers !== undefined;
}
