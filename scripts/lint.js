/** `npm run lint [-- CHECK...]`: runs the named checks, or all, and goes on past a failure. */
import { spawnSync } from 'node:child_process';

import { cppFiles } from './lint/cpp.js';
import { buildAddon } from './setup/addon.js';
import { buildLibrary } from './setup/library.js';
import { installPackages } from './setup/packages.js';
import { announce, fail, npmTool, root } from './setup/project.js';

/** `needs` is the build step whose output a check reads. */
const CHECKS = {
  types: { command: [npmTool('tsc'), '--noEmit'] },
  eslint: { command: [npmTool('eslint'), '--max-warnings=0', '.'] },
  prettier: { command: [npmTool('prettier'), '--check', '.'] },
  'clang-format': { command: ['clang-format', '--dry-run', '--Werror', ...cppFiles] },
  'clang-tidy': { command: [process.execPath, 'scripts/lint/tidy.js'], needs: buildAddon },
  publint: { command: [npmTool('publint'), '--strict'], needs: buildLibrary },
};

function passes(name) {
  const { command, needs } = CHECKS[name];
  needs?.();
  announce(`checking: ${name}`);
  const { error, status } = spawnSync(command[0], command.slice(1), {
    cwd: root,
    stdio: 'inherit',
  });
  if (error) announce(error.message);
  return status === 0;
}

const known = Object.keys(CHECKS);
const named = process.argv.slice(2);
const unknown = named.find((name) => !known.includes(name));
if (unknown !== undefined) fail(`no check is called ${unknown}. There are: ${known.join(', ')}`);

installPackages();
const failed = (named.length > 0 ? named : known).filter((name) => !passes(name));
if (failed.length > 0) fail(`failed: ${failed.join(', ')}`);
