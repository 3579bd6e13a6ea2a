/** Builds native/ into the addon. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

import { findLibraries } from './libraries.js';
import { announce, fail, filesUnder, inProject, isOnPath, npmTool, run } from './project.js';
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

export const addonInputs = () => ['CMakeLists.txt', 'package-lock.json', ...filesUnder('native')];

export const compilerJobs = () =>
  process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());

/** Builds a target of CMakeLists.txt, which puts it into FOLDER/Release. */
export function buildAddon({ target = 'muskit', folder = 'build' } = {}) {
  const { sources, prefix, prepare } = findLibraries();
  const settings = [`--CDMUSKIT_SOURCES=${sources}`];
  if (prefix) settings.push(`--CDMUSKIT_SOLVERS=${prefix}`);
  const step = {
    stamp: join(folder, 'addon.stamp'),
    inputs: addonInputs(),
    outputs: [join(folder, 'Release/muskit.node')],
    settings,
  };
  whenStale(step, () => {
    requireToolchain();
    prepare();
    announce('building the addon');
    const out = inProject('build');
    run(npmTool('cmake-js'), ['configure', '--log-level=error', `--out=${out}`, ...settings]);
    run('cmake', ['--build', out, '--target', target, '--parallel', compilerJobs()]);
  });
}
