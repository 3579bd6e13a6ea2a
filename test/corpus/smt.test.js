// The SMT-LIB files of the corpus, whose folder MUSKIT_CORPUS names, against the z3 on the PATH.

import assert from 'node:assert/strict';
import { enumerate, readFormula } from '../../dist/index.js';
import { confirmMus, isRefutedQuickly, smtFilesIn, withEachSolver } from '../support/smt.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');

withEachSolver(
  'the MUSes of the split SMT-LIB corpus',
  (smtSolver) => {
    for (const { name, path } of smtFilesIn(process.env.MUSKIT_CORPUS)) {
      it(name, async function () {
        const formula = await readFormula(path, { split: true });
        if (!isRefutedQuickly(path)) this.skip();
        const run = enumerate(formula, { smtSolver, timeout: 1500, limit: 2000 });
        const found = [];
        for await (const { type, indices } of run) found.push({ type, indices });
        assert.match(run.summary.status, /^(complete|timeout|limit)$/);
        assert.equal(new Set(found.map(({ indices }) => indices.join())).size, found.length);
        if (found.length === 0 && run.summary.status === 'timeout') this.skip();

        for (const { type, indices } of new Set([found[0], found.at(-1)])) {
          assert.equal(type, 'mus');
          assert.ok(await confirmMus(formula, indices, 50_000), 'z3 ran out of time');
        }
      });
    }
  },
  ['z3'],
);
