import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

import { describeProgress } from '../../dist/cli/progress.js';
import { jsonLinesOf, muskit, scratchFiles, startMuskit } from '../support/cli.js';
import { dimacsOf, doubledChain, pigeons } from '../support/families.js';

const MANY = dimacsOf(doubledChain(40));
const ENDLESS = dimacsOf(pigeons());

describe('stopping the command line', () => {
  const file = scratchFiles();

  it('--timeout ends a search normally', async () => {
    const { status, stdout } = await muskit(['mus', '-', '--timeout', '0.6'], { input: ENDLESS });
    assert.equal(status, 0);
    assert.match(stdout, /^s UNKNOWN\nc stopped at the time-out: 0 MUSes/);
  });

  it('--timeout ends a wait for input', async () => {
    const args = ['enumerate', '-', '--json', '--timeout', '0.4'];
    const { status, stdout } = await muskit(args, { input: null });
    assert.deepEqual([status, jsonLinesOf(stdout)[1].status], [0, 'timeout']);
  });

  it('Ctrl-C ends a search for one set', async () => {
    const { child, ended } = startMuskit(['mus', '-', '--json'], { input: ENDLESS });
    await once(child.stdout, 'data');
    await setTimeout(300);
    child.kill('SIGINT');
    const { status, stdout } = await ended;
    assert.deepEqual([status, jsonLinesOf(stdout).at(-1).status], [130, 'interrupted']);
  });

  it('Ctrl-C leaves whole lines, and a summary that counts them', async () => {
    const { child, ended } = startMuskit(['enumerate', '-'], { input: MANY });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    const { status, stdout, stderr } = await ended;
    assert.deepEqual([status, stderr], [130, '']);
    const count = stdout.match(/^U( \d+){42}$/gm).length;
    assert.match(stdout, new RegExp(`\nc interrupted: ${count} MUS.*\n$`));
  });

  it('a closed pipe ends it quietly', async () => {
    const { child, ended } = startMuskit(['enumerate', '-'], { input: MANY });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    const { status, stderr } = await ended;
    assert.deepEqual([status, stderr], [0, '']);
  });

  it('a closed pipe neither hides a failed verify nor loses --output', async () => {
    const unread = (args, input) => {
      const { child, ended } = startMuskit(args, { input });
      child.stdout.destroy();
      return ended;
    };
    const path = file('a.cnf', '1 0\n-1 0\n');
    assert.equal((await unread(['verify', path, '-'], 'U 1\n')).status, 1);
    assert.equal((await unread(['mus', path, '--json', '--output', file('out.cnf')])).status, 0);
    assert.equal(readFileSync(file('out.cnf'), 'utf8'), 'p cnf 1 2\n1 0\n-1 0\n');
  });
});

describe('the progress line', () => {
  it('shows the time, the sets and their rate, or the bounds', () => {
    const base = { milliseconds: 2000, satCalls: 7 };
    assert.equal(
      describeProgress({ ...base, muses: 3000, mcses: 4 }),
      '2.0 s, 3,000 MUSes, 4 MCSes, 1,502 a second, 7 SAT calls',
    );
    assert.equal(
      describeProgress({ ...base, best: 9, lowerBound: 5 }),
      '2.0 s, best 9, lower bound 5, 7 SAT calls',
    );
  });
});
