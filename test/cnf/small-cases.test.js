import assert from 'node:assert/strict';
import { enumerate, readFormula } from '../../dist/index.js';
import { collect, spelled } from '../support/brute-force.js';

// Clauses, MUSes and MCSes (or their number), with ids from 1.
const CASES = {
  'the eMUS example': ['1/-1 2/-2/-1 3/-3/4/-4', '1 2 3/1 4 5/6 7', 10],
  'the ReMUS example': ['1/-1/2/-1 -2', '1 2/1 3 4', '1/2 3/2 4'],
  'the Digger example': [
    '1 2/-1 2/-2 3/-2 -3/2 4/-4 5/-4 -5/4 6 7/4 -6 7/4 6 -7/4 -6 -7',
    '1 2 3 4/3 4 5 6 7/6 7 8 9 10 11',
    24,
  ],
  duplicates: ['2/-2/2/5', '1 2/2 3', '2/1 3'],
  'a refutation by propagation': ['-1/-2/-3/-4/2 4', '2 4 5', '2/4/5'],
  'a tautology and an empty clause': ['1 -1//2/-2', '2/3 4', '2 3/2 4'],
  'repeated literals': ['1 1/-1 -1', '1 2', '1/2'],
};

const rows = (text) => text.split('/').map((row) => row.split(' ').filter(Boolean).map(Number));
const sets = (text) => spelled(rows(text).map((ids) => ids.map((id) => id - 1)));

for (const solver of ['minisat', 'cadical']) {
  for (const algorithm of ['auto', 'marco', 'remus', 'tome', 'mcs-mus-all', 'camus']) {
    describe(`small cases, ${algorithm} on ${solver}`, () => {
      async function run(problem) {
        const enumeration = enumerate(problem, { algorithm, solver, kind: 'both' });
        const found = await collect(enumeration);
        assert.deepEqual(await collect(enumeration), { mus: [], mcs: [], core: [] });
        return { ...found, ...enumeration.summary };
      }

      it('gives the known sets', async () => {
        for (const [name, [clauses, muses, mcses]] of Object.entries(CASES)) {
          const file = clauses.replaceAll('/', ' 0\n') + ' 0\n';
          const { mus, mcs, status } = await run(await readFormula(Buffer.from(file)));
          assert.deepEqual(mus, sets(muses), name);
          if (typeof mcses === 'number') assert.equal(new Set(mcs).size, mcses, name);
          else assert.deepEqual(mcs, sets(mcses), name);
          assert.equal(status, 'complete', name);
        }
      });

      it('finds no set in a satisfiable formula', async () => {
        for (const clauses of [[[1, 2]], []]) {
          const { mus, mcs, status, hardConflict } = await run(clauses);
          assert.deepEqual([mus, mcs, status, hardConflict], [[], [], 'satisfiable', false]);
        }
      });

      it('gives the empty MUS when the hard clauses conflict', async () => {
        for (const soft of [[], [[2], [-2]]]) {
          const { mus, mcs, status, hardConflict } = await run({ hard: [[1], [-1]], soft });
          assert.deepEqual([mus, mcs, status, hardConflict], [[''], [], 'complete', true]);
        }
      });
    });
  }
}
