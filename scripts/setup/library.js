/** Compiles lib/ into dist/. */
import { chmodSync, rmSync } from 'node:fs';

import { announce, filesUnder, inProject, npmTool, run } from './project.js';
import { whenStale } from './stale.js';

export const COMMAND_LINE = inProject('dist/cli/main.js');

const BUNDLER = 'scripts/setup/bundle.js';

export function buildLibrary() {
  const step = {
    stamp: 'build/library.stamp',
    inputs: ['tsconfig.json', 'package-lock.json', BUNDLER, ...filesUnder('lib')],
    outputs: ['dist/index.js', COMMAND_LINE],
  };
  whenStale(step, () => {
    announce('compiling the TypeScript');
    // tsc leaves the output of a deleted source behind, and it would be packed.
    rmSync(inProject('dist'), { recursive: true, force: true });
    run(npmTool('tsc'), []);
    run(process.execPath, [BUNDLER]);
    chmodSync(COMMAND_LINE, 0o755);
  });
}
