/** Builds the addon for one platform of a release, in build/cross/. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

import { addonInputs, compilerJobs } from '../setup/addon.js';
import { findLibraries } from '../setup/libraries.js';
import { announce, fail, inProject, run } from '../setup/project.js';
import { isCurrent, whenStale } from '../setup/stale.js';
import { releaseTools, zigEnvironment } from './conda.js';
import { link } from './link.js';
import { nameOf } from './targets.js';

const folderOf = (target) => inProject('build/cross', nameOf(target));

export const crossBuiltAddon = (target) => join(folderOf(target), 'muskit.node');

const stepOf = (target) => ({
  stamp: join(folderOf(target), 'addon.stamp'),
  inputs: [...addonInputs(), 'scripts/release/link.js'],
  outputs: [crossBuiltAddon(target)],
  settings: [target.zig, findLibraries().sources],
});

/** Whether the platform has been built from the sources as they are now. */
export const isCrossBuilt = (target) => isCurrent(stepOf(target));

export function crossBuild(target) {
  whenStale(stepOf(target), () => {
    const { sources, prefix, prepare } = findLibraries();
    if (prefix) fail('a release is built from sources, so MUSKIT_SOLVERS cannot name a prefix.');
    const tools = releaseTools();
    prepare();
    announce(`building the addon for ${nameOf(target)}`);
    const cwd = folderOf(target);
    mkdirSync(cwd, { recursive: true });
    const options = { cwd, env: zigEnvironment() };
    const headers = ['node-api-headers/include', 'node-addon-api'];
    const settings = {
      CMAKE_BUILD_TYPE: 'Release',
      CMAKE_JS_INC: headers.map((folder) => inProject('node_modules', folder)).join(';'),
      MUSKIT_SOURCES: sources,
      RELEASE_TOOLS: tools,
      ZIG_TARGET: target.zig,
    };
    const definitions = Object.entries(settings).map(([name, value]) => `-D${name}=${value}`);
    const toolchain = ['-G', 'Ninja', '--toolchain', inProject('native/cross.cmake')];
    run('cmake', [inProject(), '--log-level=error', ...toolchain, ...definitions], options);
    const libraries = ['unlinked', 'solvers', 'lzma', 'zstd'];
    run('cmake', ['--build', '.', '--parallel', compilerJobs(), '--target', ...libraries], options);
    link(target, crossBuiltAddon(target), tools, options);
  });
}
