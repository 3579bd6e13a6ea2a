// The SMT-LIB files of the corpus, whose folder MUSKIT_CORPUS names, against the z3 on the PATH.

import assert from 'node:assert/strict';
import { enumerate, readFormula } from '../../dist/index.js';
import { confirmMus, smtFilesIn, withEachSolver } from '../support/smt.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');

withEachSolver(
  'the MUSes of the split SMT-LIB corpus',
  (smtSolver) => {
    const files = smtFilesIn(process.env.MUSKIT_CORPUS);
    let confirmed = 0;

    for (const { name, path } of files) {
      it(name, async () => {
        const formula = await readFormula(path, { split: true });
        const run = enumerate(formula, { smtSolver, timeout: 1500, limit: 2000 });
        const found = [];
        for await (const { type, indices } of run) found.push({ type, indices });
        assert.match(run.summary.status, /^(complete|timeout|limit)$/);
        assert.equal(new Set(found.map(({ indices }) => indices.join())).size, found.length);
        if (found.length === 0 && run.summary.status === 'timeout') return;

        for (const { type, indices } of new Set([found[0], found.at(-1)])) {
          assert.equal(type, 'mus');
          assert.ok(await confirmMus(formula, indices, 50_000), 'z3 ran out of time');
        }
        confirmed++;
      });
    }

    it('are found and confirmed for most files', () => {
      assert.ok(confirmed > files.length / 2, `${confirmed} of ${files.length}`);
    });
  },
  ['z3'],
);
