/**
 * `npm run test:platforms [-- PLATFORM...]`: builds the prebuilds, inspects each file, and runs
 * tests on those that this machine can emulate.
 */
import { spawnSync } from 'node:child_process';

import { releaseTools } from './release/conda.js';
import { EMULATORS } from './release/emulators.js';
import { nameOf, targetsNamed } from './release/targets.js';
import { announce, root } from './setup/project.js';

/** They reach every folder of native/, and the command line. See docs/building.md for the rest. */
const EMULATED_TESTS = [
  ...['api/solver', 'api/single', 'api/session', 'cnf/read', 'cnf/small-cases', 'cnf/auto'],
  ...['circuit/read', 'circuit/prove', 'ltl/solver', 'cli/commands', 'platforms/emulated'],
].map((name) => `test/${name}.test.js`);

const MOCHA = ['node_modules/mocha/bin/mocha.js', '--forbid-only', '--reporter=dot'];

const names = targetsNamed(process.argv.slice(2)).map(nameOf);
await import('./release.js');

const env = { ...process.env, MUSKIT_PLATFORMS: names.join(), MUSKIT_TOOLS: releaseTools() };
const inspection = [...MOCHA, 'test/platforms/files.test.js'];
const statuses = [spawnSync('node', inspection, { cwd: root, env, stdio: 'inherit' }).status];
for (const name of names.filter((name) => name in EMULATORS)) {
  const runNode = EMULATORS[name]();
  announce(`running the tests on ${name}`);
  statuses.push(runNode([...MOCHA, '--timeout=300000', ...EMULATED_TESTS]));
}
process.exitCode = statuses.every((status) => status === 0) ? 0 : 1;
