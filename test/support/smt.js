import { execFileSync } from 'node:child_process';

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
