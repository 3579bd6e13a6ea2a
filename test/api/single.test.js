import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';

import { findMcs, findMus, smallestMus, verify } from '../../dist/index.js';
import { pigeons, TWO_CONFLICTS } from '../support/families.js';

describe('searches for one set', () => {
  for (const find of [findMus, findMcs, smallestMus]) {
    it(`${find.name} ends normally at the time-out, and calls nothing minimal`, async () => {
      for (const timeout of [0, 30]) {
        const { status, type } = await find(pigeons(), { timeout });
        assert.deepEqual([status, type], ['timeout', 'none']);
      }
    });

    it(`${find.name} rejects with the reason of an abort`, async () => {
      const reason = new Error('enough');
      await assert.rejects(find(TWO_CONFLICTS, { signal: AbortSignal.abort(reason) }), reason);
      const signal = AbortSignal.timeout(30);
      await assert.rejects(find(pigeons(), { signal }), { name: 'TimeoutError' });
      assert.deepEqual(getEventListeners(signal, 'abort'), []);
    });
  }

  it('finishes a small problem that is too hard for a try on the calling thread', async () => {
    const clauses = pigeons(8);
    const { status, indices } = await findMus(clauses);
    assert.deepEqual([status, indices], ['complete', [...clauses.keys()]]);
  });

  it('serves the event loop between small calls', async () => {
    let hasFired = false;
    setTimeout(() => (hasFired = true), 1);
    for (let calls = 0; calls < 50_000 && !hasFired; calls++) await findMus(TWO_CONFLICTS);
    assert.ok(hasFired);
  });

  it('gives a right set from a race of two threads', async () => {
    const result = await findMus(TWO_CONFLICTS, { jobs: 2 });
    assert.deepEqual([result.status, result.type], ['complete', 'mus']);
    assert.ok((await verify(TWO_CONFLICTS, result)).valid);
  });

  it('reports progress, and rejects with an error from the listener', () => {
    const onProgress = (progress) => {
      throw Object.assign(new Error('seen'), progress);
    };
    return assert.rejects(findMus(pigeons(), { onProgress }), { message: 'seen', satCalls: 1 });
  });
});
