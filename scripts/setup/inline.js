/**
 * Puts into some files of dist/ the parts of packages that they use, so that users install and load
 * less. The packages' licences go into one file beside them.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { inProject, npmTool, run } from './project.js';

/** Each only exports again what it imports from development dependencies. */
const FILES = ['dist/lustre/syntax/toolkit.js', 'dist/report/toolkit.js'];
const REPORT = 'build/inlined.json';
const NOTICES = 'dist/THIRD-PARTY-LICENSES.txt';

const FLAGS = [
  ...['--bundle', '--format=esm', '--platform=node', '--target=node20', '--allow-overwrite'],
  ...['--minify-whitespace', '--minify-syntax', '--line-limit=200', '--legal-comments=none'],
  ...['--outdir=dist', '--outbase=dist', `--metafile=${REPORT}`, '--log-level=warning'],
];

function noticeOf(folder) {
  const read = (name) => readFileSync(join(inProject(folder), name), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const file = readdirSync(inProject(folder)).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? read(file).trim() : ''}\n`;
}

export function inlinePackages() {
  run(npmTool('esbuild'), [...FILES, ...FLAGS]);
  const { outputs } = JSON.parse(readFileSync(inProject(REPORT), 'utf8'));
  const used = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = used.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map(noticeOf);
  writeFileSync(inProject(NOTICES), notices.join(`\n${'-'.repeat(80)}\n\n`));
}
