import assert from 'node:assert/strict';
import { join } from 'node:path';
import { enumerate, readFormula, verify } from '../../dist/index.js';
import { collect } from '../support/brute-force.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');
const read = (file) => readFormula(join(process.env.MUSKIT_CORPUS, 'ltl/must', file));

describe('the LTL corpus', () => {
  it('test.ltl has its three MUSes', async () => {
    const { mus } = await collect(enumerate(await read('test.ltl')));
    assert.deepEqual(mus, ['0 1', '1 3 4', '2 3']);
  });

  it('148 requirements give a thousand distinct MUSes', async () => {
    const formula = await read('vars15dim150_0_cleaned.ltl');
    const found = [];
    for await (const set of enumerate(formula, { limit: 1000 })) found.push(set);
    const { valid, checked } = await verify(formula, found);
    assert.deepEqual([formula.size, valid, checked], [148, true, 1000]);
  });
});
