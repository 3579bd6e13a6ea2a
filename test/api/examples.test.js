import assert from 'node:assert/strict';

import { startNode } from '../support/cli.js';

async function sortedLinesOf(args) {
  const { status, stdout, stderr } = await startNode(args).ended;
  assert.deepEqual([status, stderr], [0, '']);
  return stdout.trimEnd().split('\n').sort();
}

describe('the examples', () => {
  it('packages.js finds the conflicts between version ranges', async () => {
    assert.deepEqual(await sortedLinesOf(['examples/packages.js']), [
      'Conflict: app: renderer 18-19, charts: renderer 16-17',
      'Conflict: linter: parser 2-3, bundler: parser 3-4',
      'Fix by relaxing: app: renderer 18-19, bundler: parser 3-4',
      'Fix by relaxing: app: renderer 18-19, linter: parser 2-3',
      'Fix by relaxing: charts: renderer 16-17, bundler: parser 3-4',
      'Fix by relaxing: charts: renderer 16-17, linter: parser 2-3',
    ]);
  });

  it('meeting.js explains a schedule', async () => {
    const projector = 'there is no projector on Monday or Tuesday';
    assert.deepEqual(await sortedLinesOf(['examples/meeting.js']), [
      'It works without: nothing on a Friday',
      `It works without: sales is away on Monday; ${projector}`,
      `It works without: the client comes in person; ${projector}`,
      `It works without: the room is taken on Tuesday; ${projector}`,
      `The shortest explanation: nothing on a Friday; ${projector}`,
    ]);
  });
});
