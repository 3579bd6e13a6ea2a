/** Installs the npm packages, unless node_modules already holds what the lock file lists. */
import { existsSync, readFileSync } from 'node:fs';

import { announce, inProject, run } from './project.js';

function packagesIn(lockFile) {
  const path = inProject(lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

export function installPackages() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (path in installed ? installed[path].version === version : optional),
  );
  if (isCurrent) return;
  announce('installing the npm packages');
  // Without --ignore-scripts, `prepare` would start this set-up again. The last two flags undo
  // what an enclosing `npm install --global` or `npm pack --dry-run` hands down.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-global', '--no-dry-run']);
}
