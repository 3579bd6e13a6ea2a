// Keeps a solver at hard work from a worker thread, and ends as the first line of input says.
// With NO_SHELL set, it does so as on a system without /bin/sh.
import { once } from 'node:events';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

import { SmtSession } from '../../dist/smt/session.js';
import { pigeons } from './smt.js';

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url), { workerData: process.argv[2] });
  await once(worker, 'message');
  console.log('solving');
  const [ending] = await once(process.stdin, 'data');
  if (String(ending) === 'exit') process.exit(0);
  await worker.terminate();
} else {
  if (process.env.NO_SHELL) {
    const { existsSync } = fs;
    fs.existsSync = (path) => path !== '/bin/sh' && existsSync(path);
    syncBuiltinESMExports();
  }
  const session = new SmtSession({ beat() {} }, { smtSolver: workerData });
  session.send(pigeons(14));
  await session.ask();
  setTimeout(() => parentPort.postMessage('solving'), 50);
  await session.check();
}
