// No test here measures time. Each waits for something that a pool without turns would never do.

import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';

import { configure, findMus, poolLoad, readFormula } from '../../dist/index.js';
import { pigeons, TWO_CONFLICTS } from '../support/families.js';
import { until } from '../support/until.js';

describe('a busy pool', () => {
  let running = [];

  /** A search that does not end. `reports` grows while it computes. */
  function hardJob(options) {
    const controller = new AbortController();
    const job = { reports: 0, stop: () => (controller.abort(), job.ended) };
    const watched = { signal: controller.signal, onProgress: () => job.reports++ };
    job.ended = findMus(pigeons(), { ...watched, ...options }).catch((error) => error);
    running.push(job);
    return job;
  }

  beforeEach(() => configure({ poolSize: 1, maxPaused: 8 }));
  afterEach(async () => {
    await Promise.all(running.map((job) => job.stop()));
    running = [];
    await until(() => poolLoad().running + poolLoad().paused + poolLoad().waiting === 0);
    configure({ poolSize: availableParallelism(), maxPaused: 8 });
  });

  it('lets a small job pass hard ones, which all make progress', async () => {
    const jobs = [hardJob(), hardJob(), hardJob()];
    await until(() => jobs.every(({ reports }) => reports > 2));
    assert.deepEqual(poolLoad(), { poolSize: 1, running: 1, paused: 2, waiting: 0, isFull: false });
    assert.equal((await findMus(TWO_CONFLICTS)).type, 'mus');
    assert.equal((await readFormula(Buffer.from('1 0\n'))).size, 1);
  });

  it('gives a hard job turns while small ones never cease', async () => {
    const job = hardJob();
    await until(() => job.reports > 0);
    const goal = job.reports + 2;
    async function keepAsking() {
      while (job.reports < goal) assert.equal((await findMus(TWO_CONFLICTS)).type, 'mus');
    }
    await Promise.all([keepAsking(), keepAsking(), keepAsking()]);
  });

  it('pauses no more jobs than it may, and lets the next one in when one ends', async () => {
    configure({ maxPaused: 1 });
    const [first, second] = [hardJob(), hardJob()];
    await until(() => first.reports > 0 && second.reports > 0);
    const third = hardJob();
    const goal = first.reports + 3;
    await until(() => first.reports > goal);
    assert.deepEqual(poolLoad(), { poolSize: 1, running: 1, paused: 1, waiting: 1, isFull: true });
    assert.equal(third.reports, 0);
    await first.stop();
    await until(() => third.reports > 0);
  });

  it('runs a job only while none with a higher priority waits', async () => {
    const low = hardJob({ priority: -1 });
    await until(() => low.reports > 0);
    const high = hardJob({ priority: 2 });
    await until(() => high.reports > 1);
    const { reports } = low;
    const { status, satCalls } = await findMus(TWO_CONFLICTS, { timeout: 400 });
    assert.deepEqual([status, satCalls, low.reports], ['timeout', 0, reports]);
    assert.equal((await findMus(TWO_CONFLICTS, { priority: 3 })).type, 'mus');
    await high.stop();
    await until(() => low.reports > reports);
  });

  it('ends a paused job at its time-out', async () => {
    const paused = hardJob({ timeout: 1500 });
    await until(() => paused.reports > 0 || poolLoad().running === 0);
    hardJob({ priority: 1 });
    assert.equal((await paused.ended).status, 'timeout');
  });

  it('refuses a priority that is no number', () =>
    assert.rejects(findMus(TWO_CONFLICTS, { priority: NaN }), /"priority" to be a finite number/));
});
