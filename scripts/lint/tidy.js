/** Runs clang-tidy on every file of the addon's build, one process a core. */
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';

import { inProject } from '../setup/project.js';

const commands = JSON.parse(readFileSync(inProject('build/compile_commands.json'), 'utf8'));

async function checkRemainingFiles() {
  while (commands.length > 0) {
    const args = ['--quiet', '-p', inProject('build'), commands.pop().file];
    await promisify(execFile)('clang-tidy', args).catch((error) => {
      console.log(error.stdout || error.message);
      process.exitCode = 1;
    });
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, checkRemainingFiles));
