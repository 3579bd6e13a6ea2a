// A large enumeration that loses a process midway. MUSKIT_CORPUS names the folder of the corpus.

import assert from 'node:assert/strict';
import { createReadStream, statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { enumerate, readFormula } from '../../dist/index.js';
import { connect } from '../../dist/queue/index.js';
import { jsonLinesOf, muskit, scratchFiles, startMuskit } from '../support/cli.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { until } from '../support/until.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');
const FILE = join(process.env.MUSKIT_CORPUS, 'cnf/daimler/C170_FR_SZ_58.cnf');
const MUSES = 218_692;

const keyOf = (ids) => String.fromCharCode(...ids);

/** Requires the sets, as keys of their ids, to be those of an undisturbed run, each once. */
async function assertAllOnce(keys) {
  const distinct = new Set(keys);
  assert.deepEqual([keys.length, distinct.size], [MUSES, MUSES]);
  for await (const { indices } of enumerate(await readFormula(FILE), { dedupe: true })) {
    distinct.delete(keyOf(indices.map((index) => index + 1)));
  }
  assert.equal(distinct.size, 0);
}

describe('C170_FR_SZ_58, killed and resumed', () => {
  const scratch = scratchFiles();

  it('has each MUS once', async () => {
    const results = scratch('results.jsonl', '');
    const command = ['enumerate', FILE, '--dedupe', '--json', '--resume', results];
    for (const bytes of [1e6, 15e6]) {
      const { child, ended } = startMuskit(command);
      await until(() => statSync(results).size > bytes);
      child.kill('SIGKILL');
      assert.equal((await ended).status, 'SIGKILL');
    }
    const [summary] = jsonLinesOf((await muskit(command)).stdout);
    assert.deepEqual([summary.status, summary.muses], ['complete', MUSES]);
    const keys = [];
    for await (const line of createInterface(createReadStream(results))) {
      const { ids } = JSON.parse(line);
      if (ids) keys.push(keyOf(ids));
    }
    await assertAllOnce(keys);
  });
});

describeWithRedis('C170_FR_SZ_58 on two workers, one of them killed', () => {
  let redis, queue;
  before(async () => (queue = await connect((redis = await startRedis()).url)));
  after(async () => {
    await queue.close();
    await redis.stop();
  });

  it('has each MUS once', async () => {
    const flags = ['--stall-timeout', '2'];
    const first = await redis.startWorker(...flags);
    const run = queue.enumerate(await readFormula(FILE), { dedupe: true });
    const keys = [];
    for await (const { indices } of run) {
      const count = keys.push(keyOf(indices.map((index) => index + 1)));
      // While this loop waits, so does the first worker, which holds the whole formula.
      if (count === 1) await redis.startWorker(...flags);
      if (count !== 20_000) continue;
      assert.ok((await redis.active()) > 0);
      await first.stop();
    }
    assert.equal(run.summary.status, 'complete');
    await assertAllOnce(keys);
  });
});
