import assert from 'node:assert/strict';
import { countSets, enumerate, findMus } from '../../dist/index.js';
import { collect, minimalSets, satisfiability } from '../support/brute-force.js';
import { diamonds, forAll, randomClauses, smallFormulas } from '../support/formulas.js';

const ALGORITHMS = ['auto', 'marco', 'remus', 'tome', 'mcs-mus-all', 'camus'];

async function assertExact(problem, options, expected) {
  const { kind = 'mus' } = options;
  const run = enumerate(problem, options);
  const mus = kind === 'mcs' ? [] : expected.mus;
  const mcs = kind === 'mus' ? [] : expected.mcs;
  assert.deepEqual(await collect(run), { mus, mcs, core: [] });
  const { status, muses, mcses, hardConflict } = run.summary;
  assert.equal(status, expected.isSatisfiable ? 'satisfiable' : 'complete');
  assert.deepEqual([muses, mcses, hardConflict], [mus.length, mcs.length, expected.mus[0] === '']);
  return run.summary;
}

const matchesBruteForce = (options, runs) =>
  forAll(smallFormulas, runs, async (formula) => {
    await assertExact(formula, options, minimalSets(satisfiability(formula)));
  });

describe('enumeration against brute force', () => {
  for (const algorithm of ALGORITHMS) {
    for (const kind of ['mus', 'mcs', 'both']) {
      it(`${algorithm}, kind ${kind}`, () => matchesBruteForce({ algorithm, kind }, 150));
    }
    it(`${algorithm} on CaDiCaL`, () =>
      matchesBruteForce({ algorithm, kind: 'both', solver: 'cadical' }, 80));
    it(`${algorithm} on two threads`, () =>
      matchesBruteForce({ algorithm, kind: 'both', jobs: 2 }, 60));
  }

  it('diverse', () => matchesBruteForce({ diverse: true, kind: 'both' }, 150));

  it('counts, and tells what is in some MUS and in every one', () =>
    forAll(smallFormulas, 200, async (formula) => {
      const expected = minimalSets(satisfiability(formula));
      const muses = expected.mus.map((set) => set.split(' ').filter(Boolean).map(Number));
      const inSome = [...new Set(muses.flat())].sort((a, b) => a - b);
      const inEvery = inSome.filter((index) => muses.every((set) => set.includes(index)));
      const summaries = [
        await assertExact(formula, { kind: 'both' }, expected),
        await countSets(formula, { kind: 'both' }),
        await countSets(formula, { kind: 'both', algorithm: 'camus' }),
      ];
      for (const { muses: count, mcses, inSomeMus, inEveryMus } of summaries) {
        assert.deepEqual([Number(count), Number(mcses)], [muses.length, expected.mcs.length]);
        assert.deepEqual([inSomeMus, inEveryMus], [inSome, inEvery]);
      }
    }));

  it('with dedupe, gives the sets that use only the first of identical constraints', () =>
    forAll(smallFormulas, 150, async ({ hard, soft }) => {
      const canonical = (clause) => [...new Set(clause)].sort().join();
      const isTautology = (clause) => clause.some((literal) => clause.includes(-literal));
      const keys = soft.map(({ clauses }) =>
        JSON.stringify(
          clauses
            .filter((clause) => !isTautology(clause))
            .map(canonical)
            .sort(),
        ),
      );
      const firsts = soft.map((group, i) =>
        keys.indexOf(keys[i]) === i ? group : { clauses: [] },
      );
      const expected = minimalSets(satisfiability({ hard, soft: firsts }));
      await assertExact({ hard, soft }, { kind: 'both', dedupe: true }, expected);
    }));
});

describe('enumeration beyond brute force', () => {
  it('gives the same sets with every algorithm', async () => {
    let total = 0;
    for (let seed = 0; seed < 8; seed++) {
      const clauses = randomClauses(seed, 11, 34, [2, 2, 3]);
      const reference = enumerate(clauses, { algorithm: 'marco', kind: 'both', solver: 'cadical' });
      const expected = await collect(reference);
      expected.isSatisfiable = reference.summary.status === 'satisfiable';
      total += expected.mus.length;
      for (const algorithm of ALGORITHMS) {
        await assertExact(clauses, { algorithm, kind: 'both', jobs: 1 + (seed % 2) }, expected);
      }
    }
    assert.ok(total > 200, `only ${total} MUSes were compared`);
  });

  it('gives the same sequence on every run', async () => {
    const clauses = randomClauses(3, 20, 140);
    const sequence = async () => {
      const sets = [];
      for await (const { indices } of enumerate(clauses, { limit: 1500 }))
        sets.push(indices.join());
      return sets;
    };
    const first = await sequence();
    assert.equal(new Set(first).size, 1500);
    assert.deepEqual(await sequence(), first);
  });

  it('lists a large product once, on one thread or two', async () => {
    for (const jobs of [1, 2]) {
      const { mus } = await collect(enumerate(diamonds(9, 3), { jobs }));
      assert.deepEqual([mus.length, new Set(mus).size], [3 ** 9, 3 ** 9]);
    }
  });

  it('counts beyond 64 bits', async () => {
    const { muses, status } = await countSets(diamonds(70, 3));
    assert.deepEqual([muses, status], [3n ** 70n, 'complete']);
  });

  it('starts with the MUS that findMus gives', async () => {
    const clauses = randomClauses(5, 30, 200);
    const { mus } = await collect(enumerate(clauses, { limit: 1 }));
    assert.deepEqual(mus, [(await findMus(clauses)).indices.join(' ')]);
  });

  it('with diverse, uses every path before it uses one again', async () => {
    const { mus } = await collect(enumerate(diamonds(6, 4), { diverse: true, limit: 4 }));
    assert.equal(new Set(mus.flatMap((set) => set.split(' '))).size, diamonds(6, 4).length);
  });
});
