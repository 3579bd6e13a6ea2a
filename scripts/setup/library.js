/** Compiles lib/ into dist/. */
import { chmodSync, rmSync } from 'node:fs';

import { announce, filesUnder, inProject, npmTool, run } from './project.js';
import { whenStale } from './stale.js';

export const COMMAND_LINE = inProject('dist/cli/main.js');

/**
 * Loading a module takes about a millisecond, and each thread would load dozens. What is imported
 * lazily becomes a chunk of its own. All stay one folder below dist/, so paths relative to a module still hold.
 */
function bundleEntryPoints() {
  run(npmTool('esbuild'), [
    COMMAND_LINE,
    inProject('dist/runtime/worker.js'),
    ...['--bundle', '--format=esm', '--platform=node', '--packages=external', '--target=node20'],
    ...['--outdir=dist', '--outbase=dist', '--allow-overwrite', '--log-level=warning'],
    ...['--splitting', '--chunk-names=chunks/[name]-[hash]'],
  ]);
}

export function buildLibrary() {
  const step = {
    stamp: 'build/library.stamp',
    inputs: ['tsconfig.json', 'package-lock.json', ...filesUnder('lib')],
    outputs: ['dist/index.js', COMMAND_LINE],
  };
  whenStale(step, () => {
    announce('compiling the TypeScript');
    // tsc leaves the output of a deleted source behind, and it would be packed.
    rmSync(inProject('dist'), { recursive: true, force: true });
    run(npmTool('tsc'), []);
    bundleEntryPoints();
    chmodSync(COMMAND_LINE, 0o755);
  });
}
