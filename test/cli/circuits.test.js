import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { counter } from '../support/circuits.js';
import { jsonLinesOf, muskit, scratchFiles, startMuskit } from '../support/cli.js';

const ARBITER = 'examples/arbiter.aag';

describe('the commands on circuits', () => {
  const file = scratchFiles();

  it('prove writes an invariant that invariant reads', async () => {
    const [first, second] = [file('first.pla'), file('second.pla')];
    const proved = await muskit(['prove', ARBITER, '--output', first]);
    assert.match(proved.stdout, /^s SAFE both_granted\n/);
    const args = ['invariant', ARBITER, '--from', first, '--output', second, '--json'];
    const [problem, verdict, invariant, summary] = jsonLinesOf((await muskit(args)).stdout);
    assert.deepEqual([problem.format, verdict.result, summary.status], [1, 'safe', 'complete']);
    const { before, after, minimal, latches, clauses } = invariant;
    assert.deepEqual([before, after, minimal, clauses], [2, 1, true, [[7, 9]]]);
    assert.deepEqual(latches, ['turn_a', 'turn_b']);
    assert.match(readFileSync(second, 'utf8'), /\n01----- 1\n\.e\n$/);
  });

  it('prove gives a witness, with exit status 0', async () => {
    const args = ['prove', '-', '--output', file('witness')];
    const { status, stdout } = await muskit(args, { input: counter(1).binary() });
    const witness = '1\nb0\n0\n\n\n.\n';
    assert.deepEqual([status, readFileSync(file('witness'), 'utf8')], [0, witness]);
    assert.ok(stdout.startsWith(`s UNSAFE b0\nc a counterexample of 2 steps\n${witness}`));
  });

  it('ivc --all gives the cores and the roles, as text and as JSON', async () => {
    const { stdout } = await muskit(['ivc', ARBITER, '--all', '--impact', 'busy,waited_a']);
    assert.match(stdout, /^I turn_a turn_b grant_a grant_b$/m);
    assert.match(stdout, /^c +irrelevant \(3\): waited_a waited_b busy$/m);
    assert.match(stdout, /both_granted keeps a proof/);
    const lines = jsonLinesOf((await muskit(['ivc', ARBITER, '--all', '--json'])).stdout);
    assert.deepEqual(
      lines.map(({ type }) => type),
      ['problem', 'verdict', 'ivc', 'analysis', 'summary'],
    );
    const elements = ['turn_a', 'turn_b', 'grant_a', 'grant_b'];
    assert.deepEqual(lines[2], { type: 'ivc', property: 'both_granted', elements, minimal: true });
  });

  it('refuse a wrong invariant with status 1, and wrong flags with status 2', async () => {
    const args = ['invariant', ARBITER, '--from', file('bad', '7\n'), '--output', file('none')];
    const { status, stderr } = await muskit(args);
    assert.deepEqual([status, existsSync(file('none'))], [1, false]);
    assert.match(stderr, /bad:1: .*initiation/);
    for (const flags of [
      ['--algorithm', 'all-ivcs'],
      ['--property', 'x'],
      ['--impact', 'x'],
    ]) {
      assert.equal((await muskit(['ivc', ARBITER, ...flags])).status, 2);
    }
  });

  for (const [name, verdict, warning] of [
    ['hw-stall', 'SAFE b0', /no run keeps the constraints through step 2, .* vacuous/],
    ['hw-no-assertion', 'UNSAFE q', /no bad state, so its output "q" is taken for one/],
    ['hw-live', 'SAFE b0', /only the bad states are checked.* 1 justice property/],
  ]) {
    it(`give a verdict and a warning on ${name}`, async () => {
      for (const command of ['prove', 'invariant', 'ivc']) {
        const { status, stdout, stderr } = await muskit([
          command,
          `test/circuit/cases/${name}.aag`,
        ]);
        assert.deepEqual([status, stdout.split('\n')[0]], [0, `s ${verdict}`]);
        assert.match(stderr, warning);
      }
    });
  }

  for (const command of ['prove', 'ivc']) {
    it(`${command} ends with a verdict and a summary after Ctrl-C`, async () => {
      const { child, ended } = startMuskit([command, '-', '--json'], {
        input: counter(40).binary(),
      });
      await once(child.stdout, 'data');
      await setTimeout(300);
      child.kill('SIGINT');
      const { status, stdout } = await ended;
      const [, verdict, summary] = jsonLinesOf(stdout);
      assert.deepEqual([status, verdict.result, summary.status], [130, 'unknown', 'interrupted']);
    });
  }
});
