import assert from 'node:assert/strict';
import { buildSync } from 'esbuild';

import { inProject, startNode } from '../support/cli.js';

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

  it('configurator.ts greys out options, says why, and offers a way out', async () => {
    // Node 20 cannot run TypeScript.
    const { outputFiles } = buildSync({
      entryPoints: [inProject('examples/configurator.ts')],
      write: false,
    });
    const lines = await sortedLinesOf(['--input-type=module', '-e', outputFiles[0].text]);
    const greyed = lines.flatMap((line) => /^No (.*?):/.exec(line)?.[1] ?? []);
    assert.deepEqual(greyed, ['child seat', 'city', 'derailleur', 'dynamo', 'racing']);
    assert.ok(lines.includes('No dynamo: the motor feeds the lights; motor'));
    assert.ok(lines.includes('  To have it, give up motor and belt and trekking.'));
  });

  it('roster.js explains a roster, and mends it', async () => {
    const lines = await sortedLinesOf(['examples/roster.js']);
    assert.ok(lines.includes('21 demands conflict with 8 limits.'));
    assert.ok(lines.includes('Give up, at a cost of 3: H has five shifts at most'));
    assert.equal(lines.find((line) => line.startsWith('H:')).split(',').length, 7);
  });
});
