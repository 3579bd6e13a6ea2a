// Real child processes, and folders for their files.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A child that hangs is killed after this long, which fails its test. */
const LONGEST_RUN = 50_000;

/** Starts Node. Standard input gets `input`, or stays open if that is null. */
export function startNode(args, { input = '', env } = {}) {
  const child = spawn(process.execPath, args, {
    cwd: inProject(''),
    // Loading certificates doubles the time that Node takes to start.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    timeout: LONGEST_RUN,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  // A child may end without reading its input.
  child.stdin.on('error', () => undefined);
  if (input !== null) child.stdin.end(input);
  const ended = once(child, 'close').then(([code, signal]) => ({
    status: code ?? signal,
    ...output,
  }));
  return { child, ended };
}

export const startMuskit = (args, options) =>
  startNode([inProject('dist/cli/main.cjs'), ...args], options);

export const muskit = (args, options) => startMuskit(args, options).ended;

/** Runs a module that has the package as `muskit` and the test formulas as `formulas`. */
export function runScript(source, options) {
  const imports = `import * as muskit from 'muskit';
    import * as formulas from './test/support/families.js';`;
  return startNode(['--input-type=module', '--expose-gc', '-e', imports + source], options).ended;
}

export const jsonLinesOf = (text) => text.trimEnd().split('\n').map(JSON.parse);

/** Call it in a `describe`. It returns a function that gives a path, and fills it if told how. */
export function scratchFiles() {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'muskit-'))));
  after(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    const path = join(folder, name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}
