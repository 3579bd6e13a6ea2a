import assert from 'node:assert/strict';
import fc from 'fast-check';
import { enumerate, findMcs, findMus, smallestMus } from '../../dist/index.js';
import { collect, maskOf, minimalSets, satisfiability } from '../support/brute-force.js';
import { forAll, smallFormulas } from '../support/formulas.js';

const ENUMERATORS = [
  ...['auto', 'marco', 'remus', 'tome'].map((algorithm) => ({ algorithm })),
  { diverse: true },
];

const problems = fc.record({
  formula: smallFormulas,
  isAsync: fc.boolean(),
  givesCores: fc.boolean(),
});

/** An oracle that answers from the table, and fails the test if it is asked anything twice. */
function oracleFor({ formula, isAsync, givesCores }, isUnknown = () => false) {
  const table = satisfiability(formula);
  const asked = new Set();
  function check(indices) {
    const mask = maskOf(indices);
    assert.ok(!asked.has(mask), `asked twice about ${indices}`);
    asked.add(mask);
    if (isUnknown(mask)) return 'unknown';
    if (table[mask] || !givesCores) return table[mask] === 1;
    const length = [...indices, 0].findIndex((_, i) => !table[maskOf(indices.slice(0, i))]);
    return { satisfiable: false, core: indices.slice(0, length) };
  }
  return { size: formula.soft.length, check: isAsync ? async (set) => check(set) : check, asked };
}

describe("the user's own oracle, against brute force", () => {
  for (const method of ENUMERATORS) {
    const name = method.algorithm ?? 'diverse';
    it(`${name} gives each set once`, () =>
      forAll(problems, 80, async (problem) => {
        const { mus, mcs } = minimalSets(satisfiability(problem.formula));
        const oracle = oracleFor(problem);
        const run = enumerate(oracle, { ...method, kind: 'both' });
        assert.deepEqual(await collect(run), { mus, mcs, core: [] });
        assert.equal(run.summary.satCalls, oracle.asked.size);
        assert.deepEqual((await collect(enumerate(oracleFor(problem), method))).mus, mus);
      }));

    it(`${name} calls nothing minimal that rests on an unknown answer`, () =>
      forAll(problems, 80, async (problem) => {
        const table = satisfiability(problem.formula);
        const expected = minimalSets(table);
        const isUnknown = (mask) => mask % 5 === 3;
        const oracle = oracleFor(problem, isUnknown);
        const run = enumerate(oracle, { ...method, kind: 'both' });
        const found = await collect(run);
        for (const set of found.mus) assert.ok(expected.mus.includes(set));
        for (const set of found.mcs) assert.ok(expected.mcs.includes(set));
        for (const set of found.core)
          assert.equal(table[maskOf(set.split(' ').filter(Boolean))], 0);
        assert.equal(run.summary.status === 'approximate', [...oracle.asked].some(isUnknown));
      }));
  }

  it('gives one MUS, one MCS and a smallest MUS', () =>
    forAll(problems, 200, async (problem) => {
      const { mus, mcs } = minimalSets(satisfiability(problem.formula));
      const assertAmong = ({ type, indices }, sets) =>
        assert.ok(sets.length > 0 ? sets.includes(indices.join(' ')) : type === 'none');
      assertAmong(await findMus(oracleFor(problem)), mus);
      assertAmong(await findMus(oracleFor(problem), { algorithm: 'deletion' }), mus);
      assertAmong(await findMcs(oracleFor(problem)), mcs);
      const sizeOf = (set) => set.split(' ').length;
      const least = Math.min(...mus.map(sizeOf));
      assertAmong(
        await smallestMus(oracleFor(problem)),
        mus.filter((set) => sizeOf(set) === least),
      );
    }));

  it('with unknown answers, still gives only true sets and true bounds', () =>
    forAll(problems, 200, async (problem) => {
      const table = satisfiability(problem.formula);
      const expected = minimalSets(table);
      for (const find of [findMus, findMcs, smallestMus]) {
        const { type, indices, lowerBound } = await find(
          oracleFor(problem, (mask) => mask % 4 === 1),
        );
        if (type === 'core') assert.equal(table[maskOf(indices)], 0);
        else if (type !== 'none') assert.ok(expected[type].includes(indices.join(' ')));
        for (const set of expected.mus) assert.ok((lowerBound ?? 0) <= set.split(' ').length);
      }
    }));

  it('finds 3 constraints among 10,000 in few checks', async () => {
    const culprits = [17, 4242, 9000];
    const check = (indices) => !culprits.every((index) => indices.includes(index));
    const { indices, satCalls } = await findMus({ size: 10_000, check });
    assert.deepEqual(indices, culprits);
    assert.ok(satCalls < 150, `${satCalls} checks`);
  });
});
