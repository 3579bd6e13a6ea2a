import assert from 'node:assert/strict';

import * as muskit from '../../dist/index.js';

const { enumerate, findMcs, findMus, readFormula, smallestMus, toDimacs } = muskit;
const ARGUMENT = { name: 'MuskitError', code: 'ERR_MUSKIT_ARGUMENT' };
const CLAUSES = [[1, 2], [-1], [-2], [3]];

describe('problems', () => {
  const named = { a: [[-1]], spare: [], b: [[3], [-2]] };
  for (const [shape, problem, indices, names] of [
    ['clauses', CLAUSES, [0, 1, 2]],
    ['typed clauses', CLAUSES.map((clause) => Int32Array.from(clause)), [0, 1, 2]],
    ['a flat array', Int32Array.of(3, 0, 1, 2, 0, -1, 0, -2, 0), [1, 2, 3]],
    ['soft clauses', { soft: CLAUSES }, [0, 1, 2]],
    ['an empty soft clause', { soft: [[1], []] }, [1]],
    ['groups', { hard: [[1, 2]], soft: [[[3], [-1]], [4], [[-2]]] }, [0, 2]],
    ['an object of groups', { hard: [[1, 2]], soft: named }, [0, 2], ['a', 'b']],
    ['a Map', { hard: [[1, 2]], soft: new Map(Object.entries(named)) }, [0, 2], ['a', 'b']],
    ['some names', { soft: [{ name: 'a', clauses: [[1]] }, [-1]] }, [0, 1], ['a', '#2']],
  ]) {
    it(`takes ${shape}`, async () => {
      const result = await findMus(problem);
      assert.deepEqual([result.status, result.indices, result.names], ['complete', indices, names]);
      const sets = [];
      for await (const set of enumerate(problem)) sets.push(set);
      assert.deepEqual(sets, [{ type: 'mus', indices, ...(names && { names }) }]);
    });
  }

  it('takes weights', async () => {
    const soft = [{ clauses: [[]], weight: 3 }, [1], [-1]];
    const { indices, weight, lowerBound } = await smallestMus({ soft });
    assert.deepEqual([indices, weight, lowerBound], [[1, 2], 2, 2]);
  });

  it('says when there is no conflict, or no way to correct one', async () => {
    for (const find of [findMus, findMcs, smallestMus]) {
      const { status, type, indices } = await find([]);
      assert.deepEqual([status, type, indices], ['satisfiable', 'none', []]);
      const hard = await find({ hard: [[1], [-1]], soft: [[2]] });
      assert.deepEqual([hard.status, hard.hardConflict, hard.indices], ['complete', true, []]);
      assert.equal(hard.type, find === findMcs ? 'none' : 'mus');
    }
  });

  it('is not disturbed by changes after the call', async () => {
    const flat = Int32Array.of(1, 0, -1, 0);
    const pending = findMus(flat);
    flat.fill(0);
    assert.deepEqual((await pending).indices, [0, 1]);
  });

  it('refuses what is no literal, and names its place', async () => {
    for (const bad of [0, -0, NaN, 1.5, 2 ** 32 + 1, -(2 ** 31), '1', 1n, null, undefined, [1]]) {
      await assert.rejects(findMus([[1], [2, bad]]), { ...ARGUMENT, message: /clauses\[1\]\[1\]/ });
      await assert.rejects(findMus({ hard: [[bad]], soft: [] }), { message: /hard\[0\]\[0\]/ });
      await assert.rejects(findMus({ soft: { a: [[bad]] } }), { message: /soft\["a"\]\[0\]\[0\]/ });
    }
  });

  it('refuses what is no problem', async () => {
    const formula = await readFormula(Buffer.from('1 0'));
    for (const problem of [
      ...[undefined, null, 'rules.cnf', {}, [1, 2, 0], new Array(2), new Set([[1]])],
      ...[Buffer.from('1 0'), Promise.resolve(formula), { ...formula }],
      ...[Int32Array.of(1, 0, 2), Int32Array.of(-(2 ** 31), 0)],
      ...[{ hard: [[1]] }, { soft: [], hrad: [] }, { soft: new Set() }, { soft: { a: [1] } }],
      ...[{ weight: -1 }, { weight: 0.5 }, { name: 1 }, { wieght: 1 }].map((field) => ({
        soft: [{ clauses: [], ...field }],
      })),
      ...[{ size: 1, check: 1 }, { size: -1, check() {} }, { check() {} }],
    ]) {
      await assert.rejects(findMus(problem), ARGUMENT);
      assert.throws(() => enumerate(problem), ARGUMENT);
    }
  });

  it('does not take a group without clauses for the empty clause', () =>
    assert.rejects(findMus({ soft: [[[1]], []] }), { message: /soft\[1\] is ambiguous/ }));
});

describe('options', () => {
  it('names one that is misspelled, and lists the right ones', () =>
    assert.rejects(findMus(CLAUSES, { timeOut: 1 }), /Unknown option "timeOut".* timeout/));

  it('refuses wrong values', () => {
    for (const options of [
      ...[null, 5, [], new AbortController().signal, Object.create({ limit: 0 })],
      ...[{ timeout: -1 }, { timeout: NaN }, { timeout: '1' }, { limit: 0 }, { limit: 1.5 }],
      ...[{ jobs: 0 }, { kind: 'MUS' }, { algorithm: 'digger' }, { solver: 1 }, { dedupe: 1 }],
      ...[{ signal: {} }, { onProgress: true }, { diverse: true, kind: 'mcs' }],
    ]) {
      assert.throws(() => enumerate(CLAUSES, options), ARGUMENT);
    }
    for (const poolSize of [0, Infinity]) {
      assert.throws(() => muskit.configure({ poolSize }), ARGUMENT);
    }
  });

  it('takes undefined and Infinity as no limit', async () => {
    const options = { timeout: Infinity, limit: Infinity, signal: undefined };
    assert.equal((await muskit.countSets(CLAUSES, options)).status, 'complete');
  });
});

describe('toDimacs', () => {
  it('writes the hard clauses and the chosen groups, with their own variables', async () => {
    const text = await toDimacs({ hard: [[9, 2]], soft: [[[-9], [4]], [50], [-2]] }, [2, 0]);
    assert.equal(text.toString(), 'p cnf 9 4\n9 2 0\n-9 0\n4 0\n-2 0\n');
  });

  it('refuses wrong indices, and an oracle', async () => {
    for (const indices of [[4], [-1], [0, 0], [0.5], undefined]) {
      await assert.rejects(toDimacs(CLAUSES, indices), ARGUMENT);
    }
    await assert.rejects(toDimacs({ size: 1, check: () => true }, []), ARGUMENT);
  });
});
