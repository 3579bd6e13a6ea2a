import assert from 'node:assert/strict';
import * as local from '../../dist/index.js';
import { connect, startWorker } from '../../dist/queue/index.js';
import { packModel, packProblem } from '../../dist/queue/inputs.js';
import { Client } from '../../dist/queue/client.js';
import { Lease } from '../../dist/queue/lease.js';
import { prepare } from '../../dist/api/problem.js';
import { collect } from '../support/brute-force.js';
import { muskit, scratchFiles } from '../support/cli.js';
import { doubledChain, pigeons, TWO_CONFLICTS } from '../support/families.js';
import { describeWithRedis, freePort, startRedis } from '../support/redis.js';
import { until } from '../support/until.js';

describe('a queue without Redis', () => {
  it('names the address that it cannot reach, but not the password', async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const { status, stderr } = await muskit(['worker', '--redis', `redis://me:secret@${address}`]);
    assert.equal(status, 1);
    assert.match(
      stderr,
      new RegExp(`^muskit: Cannot reach Redis at redis://${address}: .*REFUSED`),
    );
    assert.doesNotMatch(stderr, /secret/);
    await assert.rejects(connect(`redis://${address}`), { code: 'ERR_MUSKIT_QUEUE' });
  });

  it('has no default address', async () => {
    for (const url of [undefined, '', 'redis://', 'not a url']) {
      await assert.rejects(connect(url), { code: 'ERR_MUSKIT_ARGUMENT' });
    }
  });
});

describeWithRedis('a queue on which things go wrong', () => {
  const scratch = scratchFiles();
  let redis, queue;

  before(async () => {
    redis = await startRedis();
    queue = await connect(redis.url);
  });
  after(async () => {
    await queue.close();
    await redis.stop();
  });

  it('ends at the time-out if there is no worker', async () => {
    const { type, status } = await queue.findMus(TWO_CONFLICTS, { timeout: 30 });
    assert.deepEqual([type, status], ['none', 'timeout']);
    assert.equal(await redis.admin.llen('muskit:jobs:wait'), 0);
  });

  it('fails a run that Redis has lost, and one whose client is closed', async () => {
    const lost = collect(queue.enumerate(TWO_CONFLICTS));
    await until(() => redis.admin.llen('muskit:jobs:wait'));
    const failed = assert.rejects(lost, { code: 'ERR_MUSKIT_QUEUE', message: /dropped the run/ });
    await redis.admin.flushall();
    await failed;

    const other = await connect(redis.url);
    const closed = assert.rejects(other.findMus(TWO_CONFLICTS), { code: 'ERR_MUSKIT_STATE' });
    await other.close();
    await closed;
  });

  it('gives each set once when its worker is killed and connections are cut', async () => {
    const flags = ['--stall-timeout', '1'];
    const first = await redis.startWorker(...flags);
    const run = queue.enumerate(doubledChain(11), { algorithm: 'mcs-mus-all', solver: 'cadical' });
    const sets = [];
    for await (const { indices } of run) {
      if (sets.push(indices.join()) === 1) {
        // A stopped worker cannot finish before the other is there.
        first.child.kill('SIGSTOP');
        assert.equal(await redis.active(), 1);
        await redis.startWorker(...flags, '--jobs', '2');
        await first.stop();
      }
      if (sets.length === 1000) await redis.admin.client('KILL', 'TYPE', 'normal');
    }
    assert.deepEqual([sets.length, new Set(sets).size], [2048, 2048]);
    assert.equal(run.summary.status, 'complete');
  });

  it('refuses to call a run complete of which a message is missing', async () => {
    const batches = queue.enumerate(doubledChain(40)).batches();
    await batches.next();
    const [key] = await redis.admin.keys('muskit:run:*:messages');
    await until(async () => (await redis.admin.xlen(key)) > 200);
    const [id] = (await redis.admin.xrange(key, '-', '+'))[150];
    await redis.admin.xdel(key, id);
    await assert.rejects(async () => {
      while (!(await batches.next()).done);
    }, /lost results/);
  });

  it('lets no job choose a program or a path', async () => {
    const marker = scratch('marker');
    const formula = await local.readFormula(Buffer.from('(declare-const a Bool)(assert a)'));
    const circuit = packModel({ format: 'aiger' }, Buffer.from('aag 1 0 1 1 0\n2 2\n2\n'));
    const client = await Client.open(redis.url);
    try {
      for (const [input, task, message] of [
        [
          packProblem(prepare(formula)),
          { call: 'findMus', options: { smtSolver: marker } },
          /"smtSolver" cannot cross/,
        ],
        [circuit, { call: 'minimizeInvariant', options: { from: marker } }, /"from" cannot cross/],
        [
          [circuit, Buffer.from(JSON.stringify(marker))],
          { call: 'minimizeInvariant', options: {} },
          /"from" to be clauses/,
        ],
        [circuit, { call: 'constructor', options: {} }, /the call to be one of/],
        [circuit, { call: 'findMus', options: {} }, /the problem to be/],
        [Buffer.from('no input'), { call: 'findMus', options: {} }, /failed on its worker/],
      ]) {
        const lease = new Lease(client.state, assert.ifError);
        await lease.open([input].flat());
        await lease.submit(task);
        await assert.rejects(async () => {
          while (await lease.next());
        }, message);
        await lease.close();
      }
    } finally {
      await client.close();
    }
  });

  it("holds a job to its worker's memory limit", async () => {
    await redis.stopWorkers();
    const worker = await startWorker(redis.url, { memoryLimit: 1 });
    try {
      const code = 'ERR_MUSKIT_MEMORY';
      await assert.rejects(collect(queue.enumerate(pigeons())), { code });
      const error = await queue.findMus(pigeons()).catch((thrown) => thrown);
      assert.deepEqual([error.code, error.partial.status], [code, 'interrupted']);
    } finally {
      await worker.close();
    }
  });

  it('has a worker hand its job back when it is told to end', async () => {
    const worker = await redis.startWorker();
    const controller = new AbortController();
    const search = queue.findMus(pigeons(), { signal: controller.signal });
    await until(redis.active);
    assert.equal(await worker.stop('SIGTERM'), 0);
    assert.deepEqual([await redis.active(), await redis.admin.llen('muskit:jobs:wait')], [0, 1]);
    controller.abort();
    await assert.rejects(search, { name: 'AbortError' });
  });
});
