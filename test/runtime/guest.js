// A user's own worker thread. It lists some results, and is then busy until it is terminated.

import { parentPort, workerData } from 'node:worker_threads';

import { DOMAINS, resultsOf, startHardJob } from './domains.js';

const domain = DOMAINS[workerData];
const results = await resultsOf(domain, domain.many(2));
await startHardJob(domain, await domain.read(domain.hard()));
parentPort.postMessage(results.length);
