import assert from 'node:assert/strict';

import { muskit } from '../support/cli.js';

describe('weights in a file', () => {
  const WEIGHTED = 'p wcnf 1 4 1000\n100 1 0\n1 -1 0\n1 -1 0\n1 -1 0\n';

  it('make mcs warn that it ignores them', async () => {
    const { status, stdout, stderr } = await muskit(['mcs', '-'], { input: WEIGHTED });
    assert.equal(status, 0);
    assert.match(stdout, /^C (1|2 3 4)$/m);
    assert.match(stderr, /^muskit: warning: mcs ignores weights/);
  });

  it('bring no warning if all are 1, or if the command uses them', async () => {
    const runs = [
      muskit(['mcs', '-'], { input: WEIGHTED.replace('100 1', '1 1') }),
      muskit(['smallest', '-'], { input: WEIGHTED }),
    ];
    for (const { status, stderr } of await Promise.all(runs)) {
      assert.deepEqual([status, stderr], [0, '']);
    }
  });
});
