// The SMT-LIB files of the corpus, whose folder MUSKIT_CORPUS names, against the z3 on the PATH.

import assert from 'node:assert/strict';
import { enumerate, readFormula } from '../../dist/index.js';
import { confirmCore, confirmMus, smtFilesIn, withEachSolver } from '../support/smt.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');

/** Only a search that is stuck takes this long: the slowest file needs 40 s on a busy machine. */
const PATIENCE = 150_000;
/** How long the search goes on after its first MUS. No check depends on how far it gets. */
const EXTRA_TIME = 500;
/** z3 takes seconds for each member of this file's MUS, so its minimality is not confirmed. */
const HARDEST = 'MenloPark.bpl_Iteration1_Lasso_3-pieceTemplate.smt2';

async function firstSetsOf(formula, smtSolver) {
  const enough = new AbortController();
  const { signal } = enough;
  const run = enumerate(formula, { smtSolver, signal, timeout: PATIENCE, limit: 2000 });
  const found = [];
  try {
    for await (const { type, indices } of run) {
      if (found.push({ type, indices }) === 1) setTimeout(() => enough.abort(), EXTRA_TIME).unref();
    }
    assert.match(run.summary.status, /^(complete|limit)$/);
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) throw error;
  }
  return found;
}

withEachSolver(
  'the MUSes of the split SMT-LIB corpus',
  (smtSolver) => {
    const files = smtFilesIn(process.env.MUSKIT_CORPUS);
    assert.ok(files.length > 0, 'The corpus has no SMT-LIB file');

    for (const { name, path } of files) {
      const confirm = name === HARDEST ? confirmCore : confirmMus;
      it(name, async () => {
        const formula = await readFormula(path, { split: true });
        const found = await firstSetsOf(formula, smtSolver);
        assert.ok(found.length > 0, 'no MUS was found');
        assert.equal(new Set(found.map(({ indices }) => indices.join())).size, found.length);
        for (const { type, indices } of new Set([found[0], found.at(-1)])) {
          assert.equal(type, 'mus');
          assert.ok(await confirm(formula, indices, PATIENCE), 'z3 ran out of time');
        }
      }).timeout(3 * PATIENCE);
    }
  },
  ['z3'],
);
