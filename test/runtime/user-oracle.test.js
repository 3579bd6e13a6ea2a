import assert from 'node:assert/strict';

import { countSets, enumerate, findMcs, findMus, smallestMus } from '../../dist/index.js';

const CALLS = [findMus, findMcs, smallestMus, countSets];
const never = () => new Promise(() => {});

describe("a user's oracle", () => {
  it('is called as a method, with an array that it may keep or change', async () => {
    const oracle = {
      size: 6,
      conflict: [1, 4],
      check(indices) {
        const given = indices.splice(0);
        return !this.conflict.every((index) => given.includes(index));
      },
    };
    assert.deepEqual((await findMus(oracle)).indices, [1, 4]);
  });

  it('rejects the run with what it throws', async () => {
    const error = new RangeError('mine');
    const fail = () => {
      throw error;
    };
    for (const call of CALLS) {
      for (const check of [fail, async () => fail()]) {
        await assert.rejects(call({ size: 3, check }), (thrown) => thrown === error);
      }
    }
  });

  it('is given up on when it hangs', async () => {
    for (const call of CALLS) {
      assert.equal((await call({ size: 3, check: never }, { timeout: 10 })).status, 'timeout');
      const signal = AbortSignal.timeout(10);
      await assert.rejects(call({ size: 3, check: never }, { signal }), { name: 'TimeoutError' });
    }
  });

  it('can be aborted by a timer though it never waits', () => {
    const oracle = { size: 60, check: (indices) => indices.length < 30 };
    const signal = AbortSignal.timeout(20);
    return assert.rejects(countSets(oracle, { signal }), { name: 'TimeoutError' });
  });

  it('leaves a core when the time runs out, and does not call it a MUS', async () => {
    const check = (indices) => (indices.length === 3 ? false : never());
    const { status, type, indices } = await findMus({ size: 3, check }, { timeout: 200 });
    assert.deepEqual([status, type, indices], ['timeout', 'core', [0, 1, 2]]);
  });

  it('is not asked again after a loop is left', async () => {
    let calls = 0;
    const run = enumerate({ size: 20, check: (indices) => ++calls > 0 && indices.length < 10 });
    for await (const { indices } of run) if (indices.length === 10) break;
    const callsWhenLeft = calls;
    await new Promise((resolve) => setTimeout(resolve, 20));
    assert.equal(calls, callsWhenLeft);
  });

  it('may call muskit itself', async () => {
    const clauses = [[2], [1], [-1]];
    const check = async (set) => (await findMus(set.map((i) => clauses[i]))).type === 'none';
    assert.deepEqual((await findMus({ size: 3, check })).indices, [1, 2]);
  });

  it('must give one of the answers, and a core within what was asked', async () => {
    const cores = [[3], [-1], [0.5], ['0'], 0].map((core) => ({ satisfiable: false, core }));
    for (const answer of [undefined, null, 0, 1, 'unsat', [], { sat: true }, ...cores]) {
      await assert.rejects(findMus({ size: 3, check: () => answer }), {
        code: 'ERR_MUSKIT_ORACLE',
      });
    }
  });

  it('is refused by the algorithms that need clauses', () =>
    assert.rejects(findMus({ size: 1, check: never }, { algorithm: 'mcs-mus' }), /needs clauses/));
});
