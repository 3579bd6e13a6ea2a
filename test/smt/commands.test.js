import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { inProject, jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';

const EXAMPLE = 'examples/release.smt2';
const ONE_ASSERTION = '(declare-const x Int) (assert (and (> x 3) (> x 0) (< x 2)))';

describe('the command line on SMT-LIB', () => {
  const file = scratchFiles();

  it('prints what the docs show for the example', async () => {
    const { stdout, stderr } = await muskit(['smallest', EXAMPLE]);
    const shown = stdout.slice(0, stdout.indexOf('c complete'));
    assert.match(shown, /^v 6 9 10 0\nc {3}6: 4 days of audit precede shipping$/m);
    assert.ok(readFileSync(inProject('docs/smt.md'), 'utf8').includes(shown), stderr);
  });

  it('verifies split results without being told, and finds a wrong set', async () => {
    const path = file('one', ONE_ASSERTION);
    const found = await muskit(['enumerate', '-', '--split', '--json'], { input: ONE_ASSERTION });
    const [problem, set] = jsonLinesOf(found.stdout);
    assert.deepEqual([problem.split, problem.constraints, set.ids], [true, 3, [1, 3]]);
    assert.equal((await muskit(['verify', path, '-'], { input: found.stdout })).status, 0);
    const wrong = await muskit(['verify', path, '-', '--split'], { input: 'U 1 2 3\n' });
    assert.deepEqual([wrong.status, /2 can go/.test(wrong.stdout)], [1, true]);
  });

  it('writes a MUS as SMT-LIB', async () => {
    const [path, target] = [file('one', ONE_ASSERTION), file('out.smt2')];
    const { stdout } = await muskit(['mus', path, '--split', '--output', target]);
    assert.match(readFileSync(target, 'utf8'), /\n\(assert \(> x 3\)\)\n\(assert \(< x 2\)\)\n/);
    assert.match((await muskit(['verify', path, '-'], { input: stdout })).stdout, /all right/);
  });

  it('names a solver that is missing', async () => {
    const { status, stderr } = await muskit(['mcs', EXAMPLE, '--smt-solver', './no-z3']);
    assert.deepEqual([status, /Cannot find the SMT solver \.\/no-z3/.test(stderr)], [1, true]);
  });
});
