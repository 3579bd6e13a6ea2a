import assert from 'node:assert/strict';

import { runScript } from '../support/cli.js';

async function expectOutput(script, stdout, status = 0) {
  assert.deepEqual(await runScript(script), { status, stdout, stderr: '' });
}

describe('a process that uses muskit', () => {
  it('exits with a dropped iterator, a paused one and a solver that was not disposed', () =>
    expectOutput(
      `await muskit.enumerate(formulas.doubledChain(40))[Symbol.asyncIterator]().next();
      globalThis.paused = muskit.enumerate(formulas.doubledChain(40), { timeout: 1e8 }).batches();
      await paused.next();
      await muskit.enumerate({ size: 40, check: (set) => set.length < 20 }).batches().next();
      gc();
      console.log(await new muskit.Solver().solve([1]));`,
      'sat\n',
    ));

  it('can call process.exit() during solves on both back ends', () =>
    expectOutput(
      `muskit.configure({ poolSize: 2 });
      const busy = (solver) => new Promise((onProgress) => {
        muskit.findMus(formulas.pigeons(), { solver, onProgress });
      });
      await Promise.all(['minisat', 'cadical'].map(busy));
      process.exit(7);`,
      '',
      7,
    ));

  it('can terminate a worker of its own during solves, and go on', () =>
    expectOutput(
      `import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      const source = \`
        const { parentPort, workerData: clauses } = require('node:worker_threads');
        const { findMus, Solver } = require('muskit');
        findMus(clauses, { onProgress() {
          const solver = new Solver({ solver: 'cadical' }).addClauses(clauses);
          parentPort.postMessage('solving');
          solver.solveSync();
        } });\`;
      const worker = new Worker(source, { eval: true, execArgv: [], workerData: formulas.pigeons() });
      await once(worker, 'message');
      await new Promise((resolve) => setTimeout(resolve, 30));
      await worker.terminate();
      console.log((await muskit.findMus([[1], [-1]])).indices);`,
      '[ 0, 1 ]\n',
    ));

  it('keeps concurrent jobs apart, and serves files while they run', () =>
    expectOutput(
      `import { readFile } from 'node:fs/promises';
      muskit.configure({ poolSize: 3 });
      const controller = new AbortController();
      const endless = muskit.findMus(formulas.pigeons(), { signal: controller.signal });
      const runs = [3, 4, 5, 6, 7, 8].map((links) => muskit.countSets(formulas.doubledChain(links)));
      await readFile('package.json');
      console.log((await Promise.all(runs)).map(({ muses }) => muses).join());
      controller.abort('stopped');
      await endless.catch(console.log);`,
      '8,16,32,64,128,256\nstopped\n',
    ));

  it('runs other jobs while a consumer is paused, even with a pool of one', () =>
    expectOutput(
      `muskit.configure({ poolSize: 1 });
      const paused = muskit.enumerate(formulas.doubledChain(40)).batches();
      await paused.next();
      const small = formulas.TWO_CONFLICTS;
      console.log((await muskit.verify(small, muskit.enumerate(small))).checked);
      for (let i = 0; i < 10; i++) await paused.next();
      console.log((await paused.next()).done);`,
      '2\nfalse\n',
    ));

  it('times out a job that is still waiting for a thread', () =>
    expectOutput(
      `muskit.configure({ poolSize: 1 });
      const solver = new muskit.Solver().addClauses(formulas.pigeons());
      const endless = solver.solve();
      console.log((await muskit.countSets([[1]], { timeout: 20 })).status);
      solver.dispose();
      console.log(await endless);`,
      'timeout\nunknown\n',
    ));
});
