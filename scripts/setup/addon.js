/** Builds native/ into FOLDER/Release/muskit.node. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

import { announce, fail, filesUnder, inProject, isOnPath, npmTool, run } from './project.js';
import { findSolvers } from './solvers.js';
import { whenStale } from './stale.js';

function requireToolchain() {
  const choices = [['cmake'], ['g++', 'clang++'], ['make', 'ninja']];
  const missing = choices.filter((tools) => !tools.some(isOnPath));
  if (missing.length === 0) return;
  fail(
    `building the addon needs ${missing.map((tools) => tools.join(' or ')).join('; ')}. ` +
      'On Debian: apt-get install cmake g++ make',
  );
}

export function buildAddon({ folder = 'build', sanitize = false } = {}) {
  const settings = [
    `--CDMUSKIT_SOLVERS=${findSolvers()}`,
    `--CDMUSKIT_SANITIZE=${sanitize ? 'ON' : 'OFF'}`,
  ];
  const step = {
    stamp: join(folder, 'addon.stamp'),
    inputs: ['CMakeLists.txt', 'package-lock.json', ...filesUnder('native')],
    outputs: ['muskit.node', 'libminisat.so.2'].map((file) => join(folder, 'Release', file)),
    settings,
  };
  whenStale(step, () => {
    requireToolchain();
    announce('building the addon');
    const out = inProject(folder);
    run(npmTool('cmake-js'), ['configure', '--log-level=error', `--out=${out}`, ...settings]);
    const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
    run('cmake', ['--build', out, '--parallel', jobs]);
  });
}
