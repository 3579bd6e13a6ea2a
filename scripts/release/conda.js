/** Programs from conda-forge, installed into .tools/ when they are first needed. */
import { rmSync } from 'node:fs';

import { announce, fail, inProject, isOnPath, run } from '../setup/project.js';
import { whenStale } from '../setup/stale.js';

/** The folder that holds the packages. `platform` is conda's name of another machine's. */
export function condaPrefix(name, packages, platform) {
  const prefix = inProject('.tools', name);
  const step = { stamp: `${prefix}.stamp`, inputs: [], outputs: [prefix], settings: packages };
  whenStale(step, () => {
    if (!isOnPath('micromamba')) {
      fail(
        `this needs ${packages.join(', ')} from conda-forge, and micromamba to fetch them. ` +
          'Install micromamba, which is one file, and put it on the PATH.',
      );
    }
    announce(`installing ${packages.join(', ')} into ${prefix}`);
    rmSync(prefix, { recursive: true, force: true });
    run('micromamba', [
      ...['create', '--yes', '--quiet', '--prefix', prefix],
      ...['--override-channels', '--channel', 'conda-forge'],
      ...(platform ? ['--platform', platform] : []),
      ...packages,
    ]);
  });
  return prefix;
}

/** The folder of the programs that build and inspect a release. */
export const releaseTools = () =>
  `${condaPrefix('release', ['zig=0.15.2', 'lld', 'llvm-tools', 'cmake', 'ninja'])}/bin`;

/** It leaves out the host's flags and compiler launchers, which are not meant for zig. */
export function zigEnvironment() {
  const cache = inProject('.tools/zig-cache');
  const PATH = `${releaseTools()}:${process.env.PATH}`;
  return { PATH, ZIG_GLOBAL_CACHE_DIR: cache, ZIG_LOCAL_CACHE_DIR: cache };
}
