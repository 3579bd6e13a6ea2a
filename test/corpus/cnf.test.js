// The published answers of the CNF corpus, whose folder MUSKIT_CORPUS names.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import {
  countSets,
  enumerate,
  findMus,
  readFormula,
  smallestMus,
  verify,
} from '../../dist/index.js';
import { collect } from '../support/brute-force.js';
import { readTable } from '../support/corpus.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');
const pathOf = (file) => join(process.env.MUSKIT_CORPUS, 'cnf', file);
const read = (file) => readFormula(pathOf(file));
const answers = readTable(pathOf('answers.tsv'));

async function assertValid(formula, results, options) {
  const { valid, faults } = await verify(formula, results, options);
  assert.deepEqual([valid, faults], [true, []]);
}

describe('reading the corpus', () => {
  for (const { file, clauses, groups, note } of answers) {
    it(file, async () => {
      if (note.includes('598 are 0-terminated')) {
        await assert.rejects(read(file), { code: 'ERR_MUSKIT_PARSE', line: 14 });
        return;
      }
      const { format, size } = await read(file);
      if (format === 'wcnf') assert.ok(size <= Number(clauses));
      else assert.equal(size, Number(format === 'gcnf' ? groups : clauses));
    });
  }
});

describe('the known numbers of sets', () => {
  for (const [kind, column] of [
    ['mus', 'muses'],
    ['mcs', 'mcses'],
  ]) {
    for (const row of answers.filter((candidate) => candidate[column])) {
      it(`${row.file} has ${row[column]} ${column}`, async () => {
        const formula = await read(row.file);
        const run = enumerate(formula, { kind });
        const sets = (await collect(run))[kind];
        const expected = Number(row[column]);
        assert.deepEqual([sets.length, new Set(sets).size], [expected, expected]);
        assert.equal(run.summary.status, 'complete');
        assert.equal((await countSets(formula, { kind }))[column], BigInt(expected));
        await assertValid(formula, { type: kind, indices: sets.at(-1).split(' ').map(Number) });
      });
    }
  }

  // Table 2 of Previti and Marques-Silva 2013, which counts without duplicates.
  for (const [file, muses, mcses, algorithms] of [
    ['C168_FW_UT_851.cnf.xz', 102, 30, ['camus', 'auto', 'marco', 'remus', 'tome', 'mcs-mus-all']],
    ['C170_FR_RZ_32.cnf', 32_768, 242, ['camus', 'auto']],
    ['C170_FR_SZ_58.cnf', 218_692, 177, ['camus', 'auto']],
  ]) {
    for (const algorithm of algorithms) {
      it(`${algorithm} gives the eMUS paper's counts for ${file}`, async () => {
        const options = { algorithm, kind: 'both', dedupe: true, jobs: 2 };
        const { mus, mcs } = await collect(enumerate(await read(`daimler/${file}`), options));
        assert.deepEqual([mus.length, new Set(mus).size, mcs.length], [muses, muses, mcses]);
      });
    }
  }
});

describe('the known smallest sizes', () => {
  for (const { file, smallest } of answers.filter((row) => row.smallest)) {
    const algorithms = /daimler|aim-/.test(file) ? ['auto', 'hitting-set', 'digger'] : ['auto'];
    it(`${file} has a MUS of ${smallest}, by ${algorithms.join(', ')}`, async () => {
      const formula = await read(file);
      for (const algorithm of algorithms) {
        const result = await smallestMus(formula, { algorithm, dedupe: algorithm !== 'auto' });
        assert.deepEqual([result.status, result.indices.length], ['complete', Number(smallest)]);
        await assertValid(formula, result);
      }
    });
  }
});

describe('one MUS of each family', () => {
  for (const file of [
    'atpg/bf0432-007.cnf',
    'bmc-derived/ILA_Piccolo_ADD_k4.cnf.xz',
    'debugging/c6288-bug-gate-0.dimacs.seq.filtered.cnf.xz',
    'fpga/c499_gr_rcs_w5.shuffled.cnf.xz',
    'gcnf/edn_20403_8.cnf_0.03000000.unsat.gcnf.xz',
    'hardware/een-tip-uns-nusmv-t5.B.pre.cnf.xz',
    'satlib/uuf100-0101.cnf',
    'wcnf/large_industrial.wcnf.xz',
  ]) {
    it(file, async () => {
      const formula = await read(file);
      const result = await findMus(formula);
      assert.equal(result.type, 'mus');
      await assertValid(formula, result);
    });
  }
});
