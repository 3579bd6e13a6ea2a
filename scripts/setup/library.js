/** Compiles lib/ into dist/. */
import { chmodSync, rmSync } from 'node:fs';

import { bundleEntryPoints } from './bundle.js';
import { inlinePackages } from './inline.js';
import { announce, filesUnder, inProject, npmTool, run } from './project.js';
import { whenStale } from './stale.js';

export const COMMAND_LINE = inProject('dist/cli/main.cjs');

export function buildLibrary() {
  const step = {
    stamp: 'build/library.stamp',
    inputs: ['tsconfig.json', 'package-lock.json', ...['lib', 'scripts/setup'].flatMap(filesUnder)],
    outputs: ['dist/index.js', COMMAND_LINE],
  };
  whenStale(step, () => {
    announce('compiling the TypeScript');
    // tsc leaves the output of a deleted source behind, and it would be packed.
    rmSync(inProject('dist'), { recursive: true, force: true });
    run(npmTool('tsc'), []);
    inlinePackages();
    bundleEntryPoints();
    chmodSync(COMMAND_LINE, 0o755);
  });
}
