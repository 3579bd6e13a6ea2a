/** `npm start`: the set-up, then the command line, on an example when it is given nothing. */
import './setup.js';

import { pathToFileURL } from 'node:url';

import { COMMAND_LINE } from './setup/library.js';

const EXAMPLE = ['enumerate', 'examples/laptop.gcnf', '--kind', 'both'];

const args = process.argv.slice(2);
// npm runs scripts at the top of the checkout, but a user's paths start where the user is.
if (args.length > 0) process.chdir(process.env.INIT_CWD ?? '.');
// The command line counts `--timeout` from the start of the process, but a build is no part of it.
const { uptime } = process;
const setUpSeconds = uptime();
process.uptime = () => uptime() - setUpSeconds;
// Running it in this process leaves signals and the exit status to the command line alone.
process.argv = [process.execPath, COMMAND_LINE, ...(args.length > 0 ? args : EXAMPLE)];
await import(pathToFileURL(COMMAND_LINE).href);
