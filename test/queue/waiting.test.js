// What keeps a call waiting: a slow link, a Redis that forgets, and the lack of a worker.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, startWorker } from '../../dist/queue/index.js';
import { muskit } from '../support/cli.js';
import { pigeons, TWO_CONFLICTS } from '../support/families.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { until } from '../support/until.js';
import { slowLink } from '../support/slow-link.js';

/** A flat formula of about so many bytes, whose only MUS is its first two clauses. */
function formulaOf(bytes) {
  const literals = new Int32Array(2 * Math.ceil(bytes / 8)).map((_, i) => (i % 2 ? 0 : i / 2));
  literals[0] = -1;
  return literals;
}

describeWithRedis('a call that has to wait', () => {
  let redis, opened;
  const closing = async (thing) => (opened.unshift(await thing), opened[0]);
  const linkOf = (bytesPerSecond) => closing(slowLink(new URL(redis.url).port, bytesPerSecond));
  const waitingTasks = () => redis.admin.llen('muskit:jobs:wait');

  beforeEach(async () => {
    redis = await startRedis();
    opened = [];
  });
  afterEach(async () => {
    for (const thing of opened) await thing.close();
    await redis.stop();
  });

  it('sends 17 MB at 10 Mbit/s, which is longer than any command may take', async () => {
    const queue = await closing(connect((await linkOf(1.25e6)).url));
    await closing(startWorker(redis.url));
    assert.deepEqual((await queue.findMus(formulaOf(17e6))).indices, [0, 1]);
  });

  it('keeps its worker through a download that outlasts the lock', async () => {
    const errors = [];
    const options = { stallTimeout: 2000, onError: (error) => errors.push(error) };
    await closing(startWorker((await linkOf(1.25e6)).url, options));
    const queue = await closing(connect(redis.url));
    assert.deepEqual((await queue.findMus(formulaOf(6e6))).indices, [0, 1]);
    const events = await redis.admin.xrange('muskit:jobs:events', '-', '+');
    assert.equal(events.filter(([, [, event]]) => event === 'active').length, 1);
    assert.deepEqual(errors, []);
  });

  it('completes an upload whose connection breaks', async () => {
    const link = await linkOf(2e6);
    const queue = await closing(connect(link.url));
    await closing(startWorker(redis.url));
    const search = queue.findMus(formulaOf(3e6));
    await until(async () => (await redis.admin.keys('muskit:input:*')).length > 0);
    link.cut();
    assert.deepEqual((await search).indices, [0, 1]);
    assert.equal((await redis.admin.keys('muskit:input:*')).length, 1);
  });

  it('fails if Redis loses the wait list alone', async () => {
    const queue = await closing(connect(redis.url, { onWarning: () => undefined }));
    const search = queue.findMus(TWO_CONFLICTS);
    await until(waitingTasks);
    await redis.admin.del('muskit:jobs:wait');
    await assert.rejects(search, { code: 'ERR_MUSKIT_QUEUE', message: /job was lost/ });
  });

  it("lets none of BullMQ's keys expire where Redis would evict them for that", async () => {
    await redis.admin.config('SET', 'maxmemory-policy', 'volatile-lru');
    const { warn } = console;
    // BullMQ advises against the policy.
    console.warn = () => undefined;
    const queue = await closing(connect(redis.url)).finally(() => (console.warn = warn));
    const search = queue.findMus(TWO_CONFLICTS);
    await until(async () => /cmdstat_persist/.test(await redis.admin.info('commandstats')));
    const keys = await redis.admin.keys('muskit:jobs:*');
    assert.ok(keys.includes('muskit:jobs:wait'));
    for (const key of keys) assert.equal(await redis.admin.pttl(key), -1, key);
    await redis.startWorker();
    assert.equal((await search).type, 'mus');
  });

  it('says that no worker serves it, and goes on when one comes', async () => {
    const command = muskit(['enumerate', 'examples/laptop.gcnf', '--redis', redis.url]);
    await until(waitingTasks);
    const queue = await closing(connect(redis.url));
    const search = queue.findMus(TWO_CONFLICTS);
    const [warning] = await once(process, 'warning');
    assert.deepEqual(
      [warning.code, /^No worker/.test(warning.message)],
      ['MUSKIT_QUEUE_WAITING', true],
    );
    await redis.startWorker();
    assert.equal((await search).type, 'mus');
    const { status, stderr } = await command;
    assert.equal(status, 0);
    assert.match(stderr, new RegExp(`^muskit: warning: No worker serves ${redis.url}; .*\n$`));
  });

  it('says that every worker is busy', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const queue = await closing(
      connect(redis.url, { onWarning: (text) => controller.abort(text) }),
    );
    await redis.startWorker();
    const hard = queue.findMus(pigeons(), { signal }).catch((reason) => reason);
    await until(redis.active);
    await assert.rejects(queue.findMus(TWO_CONFLICTS, { signal }), /^Every worker .* is busy/);
    await hard;
  });
});
