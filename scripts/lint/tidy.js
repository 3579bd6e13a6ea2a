/** Runs clang-tidy on the addon's own files, without the libraries, one process a core. */
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { promisify } from 'node:util';

import { inProject } from '../setup/project.js';

const commands = JSON.parse(readFileSync(inProject('build/compile_commands.json'), 'utf8'));
const files = commands.map(({ file }) => file);

/**
 * A folder is one unit, because nearly all of the time goes into the standard headers. CaDiCaL's
 * inner headers define macros that would reach the other files of a unit.
 */
const unitOf = (file) => (file.endsWith('/cadical_internals.cpp') ? file : dirname(file));
const units = [...new Set(files.map(unitOf))];

async function checkRemainingUnits() {
  for (let unit; (unit = units.pop());) {
    const [main, ...others] = files.filter((file) => unitOf(file) === unit);
    const includes = others.map((file) => `--extra-arg=--include=${file}`);
    const args = ['--quiet', '-p', inProject('build'), ...includes, main];
    await promisify(execFile)('clang-tidy', args).catch((error) => {
      console.log(error.stdout || error.message);
      process.exitCode = 1;
    });
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, checkRemainingUnits));
