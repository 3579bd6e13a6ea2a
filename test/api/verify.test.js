import assert from 'node:assert/strict';

import { enumerate, findMcs, findMus, verify } from '../../dist/index.js';
import { doubledChain, TWO_CONFLICTS } from '../support/families.js';

const ORACLE = {
  size: 5,
  check: (set) => !(set.includes(0) && (set.includes(1) || (set.includes(2) && set.includes(3)))),
};

describe('verify', () => {
  for (const [shape, problem] of Object.entries({
    clauses: [...TWO_CONFLICTS, [5]],
    'groups, one without clauses': { soft: [...TWO_CONFLICTS, { clauses: [] }] },
    'an oracle': ORACLE,
  })) {
    it(`accepts the results on ${shape}`, async () => {
      const { valid, checked, satCalls } = await verify(
        problem,
        enumerate(problem, { kind: 'both' }),
      );
      assert.deepEqual([valid, checked, satCalls > 0], [true, 5, true]);
    });

    it(`finds each kind of wrong set on ${shape}`, async () => {
      const { valid, faults } = await verify(problem, [
        { type: 'mus', indices: [1, 0] },
        { type: 'core', indices: [0, 1, 2, 4] },
        { type: 'mus', indices: [0, 1] },
        { type: 'mus', indices: [0, 2] },
        { type: 'core', indices: [] },
        { type: 'mus', indices: [0, 1, 3] },
        { type: 'mus', indices: [0, 2, 3, 4] },
        { type: 'mcs', indices: [1] },
        { type: 'mcs', indices: [0, 2] },
      ]);
      assert.equal(valid, false);
      assert.deepEqual(faults, [
        { position: 2, reason: 'repeated' },
        { position: 3, reason: 'satisfiable' },
        { position: 4, reason: 'satisfiable' },
        { position: 5, reason: 'not-minimal', member: 3 },
        { position: 6, reason: 'not-minimal', member: 4 },
        { position: 7, reason: 'not-correcting' },
        { position: 8, reason: 'not-minimal', member: 2 },
      ]);
    });

    it(`ends at the time-out while results for ${shape} are awaited`, async () => {
      const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
      const { valid, status } = await verify(problem, silent, { timeout: 30 });
      assert.deepEqual([valid, status], [false, 'timeout']);
    });
  }

  it('checks the claim of a result without a set', async () => {
    const satisfiable = await findMus([[1]]);
    assert.equal((await verify([[1]], satisfiable)).valid, true);
    assert.equal((await verify([[1], [-1]], satisfiable)).valid, false);
    const hopeless = { hard: [[]], soft: [] };
    assert.equal((await verify(hopeless, await findMcs(hopeless))).valid, true);
    assert.equal((await verify([[1]], await findMcs(hopeless))).valid, false);
  });

  it('reads a long run as it comes', async () => {
    const problem = doubledChain(11);
    const { valid, checked } = await verify(problem, enumerate(problem));
    assert.deepEqual([valid, checked], [true, 2048]);
  });

  it('does not pass a set on an unknown answer', async () => {
    const unsure = { size: 1, check: () => 'unknown' };
    const { faults } = await verify(unsure, { type: 'mus', indices: [0] });
    assert.deepEqual(faults, [{ position: 0, reason: 'undecided' }]);
  });

  it('refuses what is no result', async () => {
    for (const problem of [TWO_CONFLICTS, ORACLE]) {
      for (const results of [undefined, [[0, 1]], { type: 'mus' }, { type: 'mus', indices: [5] }]) {
        await assert.rejects(verify(problem, results), { code: 'ERR_MUSKIT_ARGUMENT' });
      }
    }
  });
});
