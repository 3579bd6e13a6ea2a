/**
 * Makes NAME.cjs for the command line and for a worker. Loading their modules one by one would take
 * longer than most searches, so that file runs one bundle, which V8 has parsed beforehand.
 */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

import { inProject, npmTool, run } from './project.js';

/** Both lie one folder below dist/, so paths relative to a module still hold. */
const ENTRY_POINTS = ['dist/cli/main', 'dist/runtime/worker'];

/** As CommonJS, what a bundle imports lazily stays lazy, and so do the packages that this imports. */
const FLAGS = [
  ...['--bundle', '--format=cjs', '--platform=node', '--packages=external', '--target=node20'],
  ...['--supported:dynamic-import=false', '--define:import.meta.url=bundleUrl'],
  ...[`--banner:js=(function (require, bundleUrl) {'use strict';`, '--footer:js=})'],
  // The charts' code is large, and only reports need it.
  '--external:./dist/report/toolkit.js',
  // Names stay, for stack traces.
  ...['--minify-whitespace', '--minify-syntax', '--line-limit=200', '--log-level=warning'],
];

export function bundleEntryPoints() {
  for (const name of ENTRY_POINTS) {
    run(npmTool('esbuild'), [`${name}.js`, `--outfile=${name}.bundle`, ...FLAGS]);
    const script = new Script(readFileSync(inProject(`${name}.bundle`), 'utf8'));
    const cache = `${name}.${process.version}-${process.platform}-${process.arch}.cache`;
    writeFileSync(inProject(cache), script.createCachedData());
    copyFileSync(inProject('scripts/setup/launcher.cjs'), inProject(`${name}.cjs`));
  }
}
