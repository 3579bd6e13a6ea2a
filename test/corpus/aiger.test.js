// The published verdicts and invariants of the AIGER corpus, whose folder MUSKIT_CORPUS names.

import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { minimizeInvariant, prove, readModel, toPla } from '../../dist/index.js';
import { abcAccepts } from '../support/abc.js';
import { scratchFiles } from '../support/cli.js';
import { readTable } from '../support/corpus.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');
const pathOf = (file) => join(process.env.MUSKIT_CORPUS, 'aiger', file);
const answers = readTable(pathOf('answers.tsv'));

describe('the verdicts of the AIGER corpus', () => {
  for (const { file, verdict } of answers) {
    it(file, async () => {
      assert.equal((await prove(await readModel(pathOf(file)))).result, verdict);
    });
  }
});

describe("ABC's invariants, minimised", () => {
  const scratch = scratchFiles();
  for (const { file, abc_pdr_clauses: clauses } of answers) {
    const from = pathOf(file.replace(/aig$/, 'inv.pla'));
    if (!file.startsWith('safe/') || !existsSync(from)) continue;
    it(file, async () => {
      const model = await readModel(pathOf(file));
      const { before, minimal, invariant } = await minimizeInvariant(model, {
        from,
        standalone: true,
      });
      assert.deepEqual([before.clauses, minimal], [Number(clauses), true]);
      const output = scratch('minimal.pla');
      writeFileSync(output, toPla(model, invariant));
      assert.ok(abcAccepts(pathOf(file), output));
      writeFileSync(output, toPla(model, invariant.slice(1)));
      assert.ok(!abcAccepts(pathOf(file), output));
    });
  }
});
