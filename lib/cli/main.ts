#!/usr/bin/env node
import { startWorkerEarly } from './head-start.js';

startWorkerEarly(process.argv.slice(2));
const { run } = await import('./program.js');
process.exitCode = await run(process.argv);
