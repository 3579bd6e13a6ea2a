import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

import { countSets, enumerate } from '../../dist/index.js';
import { doubledChain, pigeons, TWO_CONFLICTS } from '../support/families.js';

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}
const spell = ({ type, indices }) => `${type} ${indices.join(' ')}`;

describe('enumerate', () => {
  it('lists the sets, then sums up, and has nothing more when asked again', async () => {
    const run = enumerate(TWO_CONFLICTS, { kind: 'both' });
    assert.equal(run.summary, undefined);
    const sets = (await all(run)).map(spell).sort();
    assert.deepEqual(sets, ['mcs 0', 'mcs 1 2', 'mcs 1 3', 'mus 0 1', 'mus 0 2 3']);
    assert.deepEqual([await all(run), await all(run.batches())], [[], []]);
    const { satCalls, milliseconds, ...summary } = run.summary;
    assert.ok(satCalls > 0 && milliseconds > 0);
    assert.deepEqual(summary, {
      status: 'complete',
      muses: 2,
      mcses: 3,
      hardConflict: false,
      inSomeMus: [0, 1, 2, 3],
      inEveryMus: [0],
    });
  });

  it('gives the same sets in batches', async () => {
    const problem = doubledChain(13);
    const batches = await all(enumerate(problem).batches());
    const sets = batches.flatMap(({ type, count, indices, offsets }) =>
      Array.from({ length: count }, (_, i) =>
        spell({ type, indices: indices.subarray(offsets[i], offsets[i + 1]) }),
      ),
    );
    assert.equal(new Set(sets).size, 2 ** 13);
    assert.deepEqual(sets, (await all(enumerate(problem))).map(spell));
  });

  it('refuses to be read both ways at once', () => {
    const run = enumerate(TWO_CONFLICTS);
    run.batches();
    assert.throws(() => run[Symbol.asyncIterator](), { code: 'ERR_MUSKIT_STATE' });
  });

  for (const jobs of [1, 2]) {
    it(`stops exactly at the limit, with ${jobs} jobs`, async () => {
      for (const limit of [1, 5000]) {
        const run = enumerate(doubledChain(40), { limit, jobs });
        assert.equal(new Set((await all(run)).map(spell)).size, limit);
        assert.deepEqual([run.summary.status, run.summary.muses], ['limit', limit]);
      }
    });

    it(`stops when the loop is left, with ${jobs} jobs`, async () => {
      const run = enumerate(doubledChain(40), { jobs });
      for await (const { indices } of run) if (indices.length === 42) break;
      assert.equal(run.summary.status, 'interrupted');
      assert.deepEqual(await all(run), []);
    });
  }

  it('delivers all that it counted before a time-out', async () => {
    const run = enumerate(doubledChain(40), { timeout: 100 });
    let count = 0;
    for await (const batch of run.batches()) count += batch.count;
    assert.deepEqual([run.summary.status, run.summary.muses], ['timeout', count]);
  });

  it('gives no set after an abort', async () => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const run = enumerate(doubledChain(40), { signal: controller.signal });
    const iterator = run[Symbol.asyncIterator]();
    for (let count = 0; count < 100; count++) await iterator.next();
    controller.abort(reason);
    await assert.rejects(iterator.next(), reason);
    assert.ok((await iterator.next()).done);
  });

  it('can be left while a set is still awaited', async () => {
    const run = enumerate(pigeons());
    const iterator = run[Symbol.asyncIterator]();
    const pending = iterator.next();
    await setTimeout(20);
    await iterator.return();
    assert.deepEqual([(await pending).done, run.summary.status], [true, 'interrupted']);
  });

  it('pauses behind a consumer that does not read', async () => {
    let reports = 0;
    const run = enumerate(doubledChain(40), { onProgress: () => reports++ });
    const batches = run.batches();
    await batches.next();
    // A running search reports ten times a second.
    let before;
    do {
      before = reports;
      await setTimeout(250);
    } while (reports > before);
    assert.ok((await batches.next()).value.count > 0);
    await batches.return();
    assert.ok(run.summary.muses < 100_000);
  });
});

describe('countSets', () => {
  it('counts in big integers', async () => {
    const { status, muses, mcses } = await countSets(doubledChain(12), { kind: 'both' });
    assert.deepEqual([status, muses, mcses], ['complete', 4096n, 14n]);
  });

  it('honours dedupe and limit', async () => {
    assert.equal((await countSets(doubledChain(12), { dedupe: true })).muses, 1n);
    const { status, muses } = await countSets(doubledChain(12), { limit: 7 });
    assert.deepEqual([status, muses], ['limit', 7n]);
  });
});
