/** Where the checkout is, and how its scripts run tools and report failure. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

/** An absolute path, from one relative to the top of the checkout. */
export const inProject = (...parts) => resolve(root, ...parts);

/** The files at any depth of a folder of the checkout, relative to its top and sorted. */
export function filesUnder(folder) {
  return readdirSync(inProject(folder), { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : [path];
    })
    .sort();
}

export const isOnPath = (command) =>
  (process.env.PATH ?? '').split(':').some((folder) => existsSync(join(folder, command)));

/** The command line of a tool from an npm package. */
export const npmTool = (name) => inProject('node_modules/.bin', name);

export function announce(message) {
  console.error(`muskit: ${message}`);
}

export function fail(message) {
  announce(message);
  process.exit(1);
}

/**
 * Runs a tool to its end, and ends this process if it fails. What it prints goes to standard
 * error, which leaves standard output to the results of whatever runs after the set-up.
 */
export function run(command, args, { remedy = '', ...options } = {}) {
  const { error, status, signal } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
    ...options,
  });
  if (status === 0) return;
  const cause = error?.message ?? signal ?? `exit status ${status}`;
  fail(`${command} failed (${cause}). ${remedy}`.trim());
}
