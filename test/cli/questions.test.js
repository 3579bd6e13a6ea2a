import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';

describe('questions on the command line', () => {
  const scratch = scratchFiles();
  const lamp = () =>
    scratch('lamp.cnf', 'c 1 Lamp\nc 2 Solar\nc 3 Cable\np cnf 3 3\n1 0\n-1 3 0\n-2 -3 0\n');
  const QUESTION = ['--assume', 'Lamp', '--choices', 'Solar,-3', '--hard', '1'];

  it('say why a feature is dead', async () => {
    const { stdout } = await muskit(['mus', lamp(), '--assume', 'Solar']);
    assert.match(stdout, /^c question \{"assume":\["Solar"\]\}\ns UNSATISFIABLE\nv 1 2 3 0\n/);
  });

  for (const format of [[], ['--json']]) {
    it(`stay with stored results, for verify and report: ${format[0] ?? 'text'}`, async () => {
      const { stdout } = await muskit([
        'enumerate',
        lamp(),
        ...QUESTION,
        '--kind',
        'both',
        ...format,
      ]);
      const results = scratch('results', stdout);
      assert.equal(
        (await muskit(['verify', lamp(), results])).stdout,
        'c 5 sets checked: all right\n',
      );
      assert.match((await muskit(['report', lamp(), results])).stdout, /Assumed: Lamp\.[^]*-Cable/);
      const other = await muskit(['verify', lamp(), results, '--assume', '2']);
      assert.match(
        other.stderr,
        /answer --assume Lamp --choices Solar,-3 --hard 1, and not --assume 2/,
      );
    });

    it(`are resumed only as they were asked: ${format[0] ?? 'text'}`, async () => {
      const results = scratch('resumed', '');
      const command = ['enumerate', lamp(), '--resume', results, ...format];
      await muskit([...command, ...QUESTION, '--limit', '1']);
      assert.match(
        (await muskit(command)).stderr,
        /found with --assume Lamp --choices Solar,-3 --hard 1;/,
      );
      await muskit([...command, ...QUESTION]);
      assert.match(readFileSync(results, 'utf8'), /complete\W+(muses":)?2\D/);
    });
  }

  it('find the lightest MCS, with its model, in a form that verify reads', async () => {
    const file = scratch('costs.wcnf', 'h 1 2 0\n5 -1 0\n2 -2 0\n2 -2 3 0\n1 -3 0\n');
    const command = ['smallest', file, '--kind', 'mcs', '--model'];
    const { stdout } = await muskit(command);
    assert.match(stdout, /^C 2 4\nc model -1 2 3\nc weight 3, lower bound 3\nc complete: 1 MCS,/);
    const json = (await muskit([...command, '--json'])).stdout;
    assert.deepEqual(jsonLinesOf(json)[1], { type: 'mcs', ids: [2, 4], model: [-1, 2, 3] });
    for (const input of [stdout, json])
      assert.equal((await muskit(['verify', file, '-'], { input })).status, 0);
    assert.match((await muskit(['mcs', file, '--ordered'])).stdout, /^C 2 4\nc complete/);
  });

  for (const [args, message] of [
    [['mus', '--assume', 'Wind'], /no Boolean variable "Wind"; it has Lamp, Solar, Cable/],
    [['mus', '--hard', '4'], /ids from 1 to 3/],
    [['enumerate', '--hard', 'all,1'], /unnamed or all alone/],
    [['smallest', '--model'], /needs --kind mcs/],
    [['smallest', '--kind', 'mcs', '--algorithm', 'digger'], /auto or hitting-set/],
  ]) {
    it(`refuse ${args.join(' ')}`, async () => {
      const { status, stdout, stderr } = await muskit([...args, lamp()]);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});
