/** `npm start`: the command line, on an example when it is given nothing. */
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

import { COMMAND_LINE } from './setup/library.js';

const EXAMPLE = ['enumerate', 'examples/laptop.gcnf', '--kind', 'both'];

// The set-up is `prestart`, so that `--timeout` does not count a build. `--ignore-scripts` skips it.
if (!existsSync(COMMAND_LINE)) await import('./setup.js');

const args = process.argv.slice(2);
// npm runs scripts at the top of the checkout, but a user's paths start where the user is.
if (args.length > 0) process.chdir(process.env.INIT_CWD ?? '.');
// Running it in this process leaves signals and the exit status to the command line alone.
process.argv = [process.execPath, COMMAND_LINE, ...(args.length > 0 ? args : EXAMPLE)];
await import(pathToFileURL(COMMAND_LINE).href);
