#!/usr/bin/env node
import { warmUp } from '../runtime/pool.js';

// The worker thread boots while this one loads the rest and reads the file.
warmUp();
const { run } = await import('./program.js');
process.exitCode = await run(process.argv);
