import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';
import { dimacsOf, doubledChain, TWO_CONFLICTS } from '../support/families.js';

const ONE_MUS = dimacsOf([[3], [1], [-1, 2], [-2]]);
const SMALL = dimacsOf(TWO_CONFLICTS);

/** Runs a command that must succeed in silence, and returns its output. */
async function outputOf(args, input) {
  const { status, stdout, stderr } = await muskit(args, { input });
  assert.deepEqual([status, stderr], [0, '']);
  return stdout;
}
const resultLines = (text) => text.split('\n').filter((line) => line && !line.startsWith('c '));

describe('the commands', () => {
  const file = scratchFiles();

  it('mus prints the lines of MUSer2, and --output writes the set', async () => {
    const text = await outputOf(['mus', file('a.cnf', ONE_MUS), '--output', file('out.cnf')]);
    assert.deepEqual(resultLines(text), ['s UNSATISFIABLE', 'v 2 3 4 0']);
    assert.equal(readFileSync(file('out.cnf'), 'utf8'), 'p cnf 2 3\n1 0\n-1 2 0\n-2 0\n');
  });

  it('mcs prints one correction, from packed standard input', async () => {
    const text = await outputOf(['mcs', '-'], gzipSync(ONE_MUS));
    assert.match(text, /^C [234]\nc complete: 1 MCS, /);
  });

  it('smallest goes by weight, and numbers the soft clauses', async () => {
    const input = 'h 3 0\n9 -3 0\n2 1 0\n2 -1 0\n';
    const [, set, summary] = jsonLinesOf(await outputOf(['smallest', '-', '--json'], input));
    assert.deepEqual(set, { type: 'mus', ids: [2, 3] });
    assert.deepEqual([summary.weight, summary.lowerBound], [4, 4]);
  });

  it('enumerate prints the lines of MARCO', async () => {
    const text = await outputOf(['enumerate', '-', '--kind', 'both'], SMALL);
    assert.deepEqual(resultLines(text).sort(), ['C 1', 'C 2 3', 'C 2 4', 'U 1 2', 'U 1 3 4']);
    assert.match(text, /\nc complete: 2 MUSes, 3 MCSes, .*\n$/);
  });

  it('--json gives the problem, the sets and a summary', async () => {
    const args = ['enumerate', '-', '--json', '--jobs', '2', '--solver', 'cadical'];
    const [problem, ...sets] = jsonLinesOf(await outputOf(args, SMALL));
    const { type, status, muses, mcses, satCalls, seconds } = sets.pop();
    assert.deepEqual(problem, {
      type: 'problem',
      format: 1,
      sha256: createHash('sha256').update(SMALL).digest('hex'),
      constraints: 4,
      command: 'enumerate',
      dedupe: false,
      kind: 'mus',
    });
    assert.deepEqual(sets.map(JSON.stringify).sort(), [
      '{"type":"mus","ids":[1,2]}',
      '{"type":"mus","ids":[1,3,4]}',
    ]);
    assert.deepEqual([type, status, muses, mcses], ['summary', 'complete', 2, 0]);
    assert.ok(satCalls > 0 && seconds > 0);
  });

  it('shows names', async () => {
    const input = 'c {1} on\nc {2} "off"\n{1} 1 0\n{2} -1 0\n';
    assert.match(await outputOf(['mus', '-'], input), /v 1 2 0\nc {3}1: on\nc {3}2: "off"\n/);
    const [, set] = jsonLinesOf(await outputOf(['enumerate', '-', '--json'], input));
    assert.deepEqual(set, { type: 'mus', ids: [1, 2], names: ['on', '"off"'] });
  });

  it("--dedupe counts identical clauses once, under the first one's id", async () => {
    const text = await outputOf(['enumerate', '-', '--dedupe'], dimacsOf(doubledChain(2)));
    assert.deepEqual(resultLines(text), ['U 1 2 4 6']);
  });

  it('--count prints no sets, and --limit stops early', async () => {
    const input = dimacsOf(doubledChain(10));
    const lines = jsonLinesOf(await outputOf(['enumerate', '-', '--count', '--json'], input));
    assert.deepEqual([lines.length, lines[1].muses], [2, 1024]);
    const text = await outputOf(['enumerate', '-', '--limit', '3'], input);
    assert.equal(resultLines(text).length, 3);
    assert.match(text, /c stopped at the limit: 3 MUSes/);
  });

  it('says in words that a formula is satisfiable, and writes no file', async () => {
    const args = ['mus', '-', '--output', file('none.cnf')];
    const { status, stdout, stderr } = await muskit(args, { input: 'p cnf 1 2\n1 0\n' });
    assert.equal(status, 0);
    assert.match(stdout, /^s SATISFIABLE\nc The formula is satisfiable/);
    assert.match(stderr, /warning: standard input: the header declares 2 .*\n.* was not written/);
    assert.ok(!existsSync(file('none.cnf')));
  });

  it('says in words that the hard clauses conflict', async () => {
    const text = await outputOf(['enumerate', '-', '--kind', 'both'], 'h 1 0\nh -1 0\n1 2 0\n');
    assert.match(text, /^U\nc The hard clauses conflict on their own/);
  });

  it('--help has examples', async () => {
    assert.match(await outputOf(['--help']), /enumerate[^]*Examples:/);
    assert.match(await outputOf(['enumerate', '--help']), /--kind[^]*Examples:/);
  });

  it('exits with 1 and the cause for bad input or output', async () => {
    for (const [args, message] of [
      [['mus', file('bad.cnf', '1 0\n2 x3 0\n')], /^muskit: .*bad\.cnf:2:3: .*"x3"\n$/],
      [['mcs', file('absent.cnf')], /^muskit: .*absent\.cnf: .*no such file\n$/],
      [['mus', file('a.cnf', ONE_MUS), '--output', file('no/folder')], /cannot be written/],
    ]) {
      const { status, stderr } = await muskit(args);
      assert.equal(status, 1);
      assert.match(stderr, message);
    }
  });

  it('exits with 2 for bad usage', async () => {
    const path = file('a.cnf', ONE_MUS);
    for (const [args, message] of [
      [[], /Usage/],
      [['mus', path, '--algorithm', 'marco'], /auto, deletion, mcs-mus/],
      [['mus', path, '--timeout', 'soon'], /number of seconds/],
      [['mus', path, '--output', path], /would overwrite the input/],
    ]) {
      const { status, stdout, stderr } = await muskit(args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });
});
