import assert from 'node:assert/strict';

import { inProject, startNode } from '../support/cli.js';

describe('the types', () => {
  it('compile released programs, narrow results, and serve the configurator', async () => {
    const { status, stdout } = await startNode([
      inProject('node_modules/typescript/bin/tsc'),
      ...['--ignoreConfig', '--noEmit', '--strict', '--skipLibCheck', '--types', 'node'],
      ...['--module', 'nodenext', '--target', 'es2023'],
      ...[
        'test/api/types/released.mts',
        'test/api/types/narrowing.mts',
        'examples/configurator.ts',
      ],
    ]).ended;
    assert.deepEqual([stdout, status], ['', 0]);
  });
});
