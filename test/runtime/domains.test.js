import assert from 'node:assert/strict';
import { once } from 'node:events';

import { jsonLinesOf, runScript, scratchFiles, startMuskit } from '../support/cli.js';
import { DOMAINS } from './domains.js';

// A child that hangs is killed, which fails its test.
for (const [title, domain] of Object.entries(DOMAINS)) {
  describe(`a process that works on ${title}`, () => {
    const file = scratchFiles();

    async function expectOutput(script, stdout, status = 0) {
      const prelude = `import { DOMAINS, resultsOf, startHardJob } from './test/runtime/domains.js';
        const title = '${title}';
        const domain = DOMAINS[title];`;
      // One job that used libuv's pool would then stall every call of fs.
      const env = { UV_THREADPOOL_SIZE: '1' };
      assert.deepEqual(await runScript(prelude + script, { env }), { status, stdout, stderr: '' });
    }

    it('gets the serial results from 16 jobs at once, and exits with half-read iterators', () =>
      expectOutput(
        `import assert from 'node:assert/strict';
        muskit.configure({ poolSize: 2 });
        const files = [1, 2].map(domain.many);
        const serial = [];
        for (const text of files) serial.push(await resultsOf(domain, text));

        const endless = await domain.read(domain.vast());
        await domain.list(endless)[Symbol.asyncIterator]().next();
        globalThis.paused = domain.list(endless)[Symbol.asyncIterator]();
        await paused.next();
        gc();

        const eightTimes = (items) => Array(8).fill(items).flat();
        const together = await Promise.all(eightTimes(files).map((text) => resultsOf(domain, text)));
        assert.deepEqual(together, eightTimes(serial));
        console.log(serial.map((results) => new Set(results).size).join());`,
        '2,4\n',
      ));

    it('serves fs beside 8 hard jobs, and can call process.exit() during them', () =>
      expectOutput(
        `import { readFile } from 'node:fs/promises';
        muskit.configure({ poolSize: 2 });
        const input = await domain.read(domain.hard());
        const jobs = Array.from({ length: 8 }, () => startHardJob(domain, input));
        await Promise.all(jobs.slice(0, 2));
        console.log(JSON.parse(await readFile('package.json')).name);
        process.exit(7);`,
        'muskit\n',
        7,
      ));

    it('can search in a worker of its own, terminate that during a solve, and go on', () =>
      expectOutput(
        `import { once } from 'node:events';
        import { Worker } from 'node:worker_threads';
        const worker = new Worker('./test/runtime/guest.js', { execArgv: [], workerData: title });
        const [count] = await once(worker, 'message');
        await worker.terminate();
        console.log(count, (await resultsOf(domain, domain.many(1))).length);`,
        '4 2\n',
      ));

    it('leaves whole lines after Ctrl-C, and a summary that counts them', async () => {
      const path = file(domain.name, domain.vast());
      const { child, ended } = startMuskit([...domain.command, path, '--json']);
      for (let seen = ''; !/"type":"(mus|ivc)"/.test(seen);) {
        seen += await once(child.stdout, 'data');
      }
      child.kill('SIGINT');
      const { status, stdout, stderr } = await ended;
      const lines = jsonLinesOf(stdout);
      const summary = lines.at(-1);
      assert.deepEqual([status, stderr, summary.status], [130, '', 'interrupted']);
      const results = lines.filter(({ type }) => type === 'mus' || type === 'ivc');
      assert.equal(summary.muses ?? summary.ivcs, results.length);
    });
  });
}
