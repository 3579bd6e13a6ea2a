// The known cheapest repairs of the industrial corpus, whose folder MUSKIT_CORPUS names.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { openSession, readFormula, smallestMcs, verify } from '../../dist/index.js';
import { readTable } from '../support/corpus.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');
const pathOf = (file) => join(process.env.MUSKIT_CORPUS, 'industrial', file);
const rows = readTable(pathOf('figures.tsv')).filter((row) => row.cheapest_mcs);

describe('the cheapest repairs of the corpus', () => {
  for (const { file, cheapest_mcs: known } of rows) {
    it(`${file} costs ${known}`, async () => {
      const formula = await readFormula(pathOf(file));
      const session = await openSession(formula);
      for (const result of [await smallestMcs(formula), await session.smallestMcs()]) {
        const { status, weight, lowerBound } = result;
        assert.deepEqual([status, weight, lowerBound], ['complete', Number(known), Number(known)]);
        assert.deepEqual((await verify(formula, result)).faults, []);
      }
      session.dispose();
    });
  }
});
