import assert from 'node:assert/strict';
import { findMcs, findMus, smallestMus, verify } from '../../dist/index.js';
import { minimalSets, satisfiability } from '../support/brute-force.js';
import { forAll, pigeonhole, randomClauses, smallFormulas } from '../support/formulas.js';

const SOLVERS = ['auto', 'minisat', 'cadical'];
const MUS_METHODS = [
  { algorithm: 'auto' },
  ...['deletion', 'mcs-mus'].flatMap((algorithm) =>
    ['none', 'recursive', 'eager', 'em-rmr'].map((rotation) => ({ algorithm, rotation })),
  ),
];

function assertOneOf(result, type, expected) {
  if (expected.isSatisfiable) {
    assert.deepEqual([result.status, result.type, result.indices], ['satisfiable', 'none', []]);
    return;
  }
  assert.equal(result.status, 'complete');
  assert.equal(result.hardConflict, expected.mus[0] === '');
  assert.equal(result.type, expected[type].length > 0 ? type : 'none');
  if (result.type !== 'none') assert.ok(expected[type].includes(result.indices.join(' ')));
}

describe('one set, against brute force', () => {
  for (const solver of SOLVERS) {
    it(`every method gives a MUS on ${solver}`, () =>
      forAll(smallFormulas, 120, async (formula) => {
        const expected = minimalSets(satisfiability(formula));
        for (const method of MUS_METHODS) {
          assertOneOf(await findMus(formula, { ...method, solver }), 'mus', expected);
        }
      }));

    it(`findMcs gives an MCS on ${solver}`, () =>
      forAll(smallFormulas, 200, async (formula) => {
        const expected = minimalSets(satisfiability(formula));
        assertOneOf(await findMcs(formula, { solver }), 'mcs', expected);
      }));
  }

  it('a race gives a MUS', () =>
    forAll(smallFormulas, 60, async (formula) => {
      assertOneOf(await findMus(formula, { jobs: 2 }), 'mus', minimalSets(satisfiability(formula)));
    }));

  for (const algorithm of ['auto', 'hitting-set', 'digger', 'camus-min']) {
    it(`${algorithm} gives a smallest MUS, and a lightest`, () =>
      forAll(smallFormulas, 200, async (weighted) => {
        const expected = minimalSets(satisfiability(weighted));
        const plain = { ...weighted, soft: weighted.soft.map(({ clauses }) => ({ clauses })) };
        for (const [formula, solver] of [
          [weighted, 'auto'],
          [plain, 'auto'],
          [plain, 'cadical'],
        ]) {
          const result = await smallestMus(formula, { algorithm, solver });
          assertOneOf(result, 'mus', expected);
          if (expected.isSatisfiable) continue;
          const weigh = (set) => set.reduce((sum, i) => sum + (formula.soft[i].weight ?? 1), 0);
          const least = Math.min(
            ...expected.mus.map((set) => weigh(set.split(' ').filter(Boolean))),
          );
          assert.deepEqual(
            [weigh(result.indices), result.weight, result.lowerBound],
            [least, least, least],
          );
        }
      }));
  }
});

describe('one set, where the solver has to search', () => {
  async function assertVerified(problem, result, type) {
    assert.equal(result.type, type);
    assert.deepEqual((await verify(problem, result, { solver: 'cadical' })).faults, []);
  }

  it('gives MUSes and MCSes of random formulas that the other back end confirms', async () => {
    for (let seed = 0; seed < MUS_METHODS.length; seed++) {
      const clauses = randomClauses(seed, 45, 280);
      await assertVerified(clauses, await findMus(clauses), 'mus');
      await assertVerified(clauses, await findMus(clauses, MUS_METHODS[seed]), 'mus');
      await assertVerified(clauses, await findMcs(clauses), 'mcs');
    }
  });

  it('does so for groups and hard clauses, through many clause reductions', async () => {
    const clauses = randomClauses(1, 160, 780);
    const soft = Array.from({ length: 30 }, (_, i) => clauses.slice(480 + 10 * i, 490 + 10 * i));
    const problem = { hard: clauses.slice(0, 480), soft };
    await assertVerified(problem, await findMus(problem), 'mus');
  });

  it('tells satisfiable from unsatisfiable when the first refutation is put off', async () => {
    const statuses = new Set();
    for (let seed = 0; seed < 6; seed++) {
      const clauses = randomClauses(seed, 170, 735);
      const soft = Array.from({ length: 7 }, (_, i) => clauses.slice(700 + 5 * i, 705 + 5 * i));
      const problem = { hard: clauses.slice(0, 700), soft };
      const result = await findMus(problem);
      statuses.add(result.status);
      if (result.status === 'complete') await assertVerified(problem, result, 'mus');
      else await assertVerified(problem, { type: 'mcs', indices: [] }, 'mcs');
    }
    assert.deepEqual([...statuses].sort(), ['complete', 'satisfiable']);
  });

  it('finds the pigeons among clauses that only look useful', async () => {
    const pigeons = pigeonhole(7);
    const weakened = pigeons.map((clause, i) => [...clause, i % 2 ? 100 : -101]);
    const { indices } = await findMus([...pigeons, ...weakened, [-100, 102], [101, -102, 103]]);
    assert.deepEqual(indices, [...pigeons.keys()]);
  });

  it('rotates along a chain of 200,000 clauses', async () => {
    const length = 200_000;
    const chain = [[1], ...Array.from({ length }, (_, i) => [-(i + 1), i + 2]), [-(length + 1)]];
    for (const rotation of ['recursive', 'eager']) {
      const { indices, satCalls } = await findMus(chain, { rotation });
      assert.equal(indices.length, chain.length);
      assert.ok(satCalls < 10, `${satCalls} SAT calls`);
    }
  });

  it('agrees on the smallest size with every algorithm', async () => {
    for (let seed = 0; seed < 8; seed++) {
      const clauses = randomClauses(seed, 10, 44, [2, 2, 3]);
      const sizes = [];
      for (const algorithm of ['auto', 'hitting-set', 'digger', 'camus-min']) {
        const result = await smallestMus(clauses, { algorithm });
        await assertVerified(clauses, result, 'mus');
        sizes.push(result.indices.length);
      }
      assert.equal(new Set(sizes).size, 1, sizes.join());
    }
  });

  it('stopped early, smallest gives an unsatisfiable set and a bound below its size', async () => {
    const clauses = randomClauses(2, 50, 400);
    const result = await smallestMus(clauses, { timeout: 1000 });
    assert.equal(result.status, 'timeout');
    await assertVerified(clauses, result, 'core');
    assert.ok(result.lowerBound < result.indices.length);
  });
});
