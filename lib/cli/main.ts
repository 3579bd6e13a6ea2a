#!/usr/bin/env node
import { load } from '../runtime/load.js';
import { startWorkerEarly } from './head-start.js';

startWorkerEarly(process.argv.slice(2));
const { run } = await load<typeof import('./program.js')>('./program.js', import.meta.url);
process.exitCode = await run(process.argv);
