// The Lustre corpus, whose folder MUSKIT_CORPUS names.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { allIvcs, readModel } from '../../dist/index.js';
import { labelled, readAnswers } from '../lustre/answers.js';

assert.ok(process.env.MUSKIT_CORPUS, 'Set MUSKIT_CORPUS to the folder of the corpus');
const folder = join(process.env.MUSKIT_CORPUS, 'lustre');
const answers = readAnswers(process.env.MUSKIT_CORPUS);

/** The sample has the models with annotations, and one in so many of the others. */
const STRIDE = 14;

async function coresOf({ path, all_assigned: allAssigned, mivcs }) {
  const model = await readModel(path);
  const cores = [];
  for (const property of Object.keys(mivcs)) {
    const run = allIvcs(model, { property, allAssigned });
    for await (const core of run) cores.push(core);
    assert.equal(run.summary.status, 'complete');
  }
  return labelled(cores);
}

describe('the Lustre corpus', () => {
  it('is read', async () => {
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.lus'));
    const properties = new Map();
    for (const file of files) {
      properties.set(file, (await readModel(join(folder, file))).properties);
    }
    for (const { file, mivcs } of answers) {
      for (const name of Object.keys(mivcs)) assert.ok(properties.get(file).includes(name), file);
    }
  });

  const sample = answers
    .filter(({ exact }) => exact)
    .filter((answer, place) => !answer.all_assigned || place % STRIDE === 0);
  for (const answer of sample) {
    it(`${answer.file} has the published cores`, async () => {
      assert.deepEqual(await coresOf(answer), answer.cores);
    });
  }

  it('paper/PRODUCER_CONSUMER_1.lus has a smaller core than the published one', async () => {
    // The property is `env => o1 >= 0`, and `o1` starts at 0 and never falls.
    const answer = answers.find(({ file }) => file === 'paper/PRODUCER_CONSUMER_1.lus');
    assert.deepEqual(await coresOf(answer), ['OK: OK V29_o1']);
  });
});
