/** Runs clang-tidy on every file of the addon's build, one process a core. */
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { promisify } from 'node:util';

import { inProject } from '../setup/project.js';

const commands = JSON.parse(readFileSync(inProject('build/compile_commands.json'), 'utf8'));
const files = commands.map(({ file }) => file);
const folders = [...new Set(files.map(dirname))];

/** A folder is one unit, because nearly all of the time goes into the standard headers. */
async function checkRemainingFolders() {
  for (let folder; (folder = folders.pop());) {
    const [main, ...others] = files.filter((file) => dirname(file) === folder);
    const includes = others.map((file) => `--extra-arg=--include=${file}`);
    const args = ['--quiet', '-p', inProject('build'), ...includes, main];
    await promisify(execFile)('clang-tidy', args).catch((error) => {
      console.log(error.stdout || error.message);
      process.exitCode = 1;
    });
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, checkRemainingFolders));
