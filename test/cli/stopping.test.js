import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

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

describe('signals to the command line', () => {
  const file = scratchFiles();
  /** The chain is a MUS that is found at once. Whether the pigeons hold a smaller one stays open. */
  const HARD_TO_IMPROVE = dimacsOf([...doubledChain(1500), ...pigeons(14, 2000)]);
  const FAR = `node main() returns (ok : bool); var n : int;
    let n = 0 -> pre n + 1; ok = n <> 1000000000; --%PROPERTY ok; tel`;

  async function started(args, input) {
    const run = startMuskit([...args, '--json'], { input });
    await once(run.child.stdout, 'data');
    return run;
  }

  // A memory limit moves a search from the main thread to a worker.
  const IN_WORKER = ['--memory-limit', '4G'];
  for (const [args, input] of [
    [['mus', '-'], ENDLESS],
    [['mus', '-', ...IN_WORKER], ENDLESS],
    [['mcs', '-'], ENDLESS],
    [['smallest', '-'], ENDLESS],
    [['enumerate', '-'], MANY],
    [['prove', '-'], FAR],
    [['ivc', '-', ...IN_WORKER], FAR],
  ]) {
    it(`SIGTERM ends ${args.join(' ')} with a summary and status 143`, async () => {
      const { child, ended } = await started(args, input);
      await setTimeout(100);
      child.kill('SIGTERM');
      const { status, stdout, stderr } = await ended;
      const summary = jsonLinesOf(stdout).at(-1);
      assert.deepEqual([status, stderr, summary.status], [143, '', 'interrupted']);
    });
  }

  for (const [command, input, said] of [
    ['verify', 'examples/laptop.gcnf', /not finished \(interrupted\)/],
    ['report', 'examples/laptop.gcnf', /^$/],
    ['invariant', '--json', /"status":"interrupted"/],
  ]) {
    it(`SIGTERM ends the wait of ${command} for its input`, async () => {
      const { child, ended } = startMuskit([command, input, '-'], { input: null });
      // No pipe holds this much, so the child is reading by the time that it is written.
      const start = command === 'invariant' ? 'aag 1 1 0 1 0\n2\n2\nc\n' : '';
      await new Promise((done) => child.stdin.write(start + 'c waiting\n'.repeat(100_000), done));
      child.kill('SIGTERM');
      const { status, stdout } = await ended;
      assert.equal(status, 143);
      assert.match(stdout, said);
    });
  }

  for (const [where, flags] of [
    ['the main thread', []],
    ['a worker', IN_WORKER],
  ]) {
    /** Signals a search. It then waits to write its set to a named pipe, and so cannot yet end. */
    async function signalled(signal, name) {
      const pipe = file(`${name} ${where}`);
      execFileSync('mkfifo', [pipe]);
      const run = await started(['smallest', '-', '--output', pipe, ...flags], HARD_TO_IMPROVE);
      await setTimeout(700);
      run.child.kill(signal);
      return { ...run, pipe };
    }

    for (const [signal, expected] of Object.entries({ SIGINT: 130, SIGTERM: 143 })) {
      it(`a forwarded ${signal} does not lose the set of ${where}`, async () => {
        const { child, ended, pipe } = await signalled(signal, signal);
        await setTimeout(20);
        child.kill(signal);
        const written = promisify(execFile)('cat', [pipe], { timeout: 10_000 });
        assert.equal((await ended).status, expected);
        assert.match((await written).stdout, /^p cnf \d+ [1-9]/m);
      });
    }

    it(`a later Ctrl-C ends the process of ${where} at once`, async () => {
      const { child, ended } = await signalled('SIGINT', 'twice');
      const insisting = setInterval(() => child.kill('SIGINT'), 100);
      const { status } = await ended.finally(() => clearInterval(insisting));
      assert.equal(status, 'SIGINT');
    });
  }
});

describe('the check of --output', () => {
  const file = scratchFiles();

  /** Standard input stays open, so only a refusal before the reading ends the run. */
  async function assertRefused(command, target, reason) {
    const { status, stdout, stderr } = await muskit([...command, '--output', target], {
      input: null,
    });
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, new RegExp(`cannot be written: ${reason}`));
  }

  for (const command of [
    'mus -',
    'smallest -',
    'prove -',
    'invariant -',
    'report examples/laptop.gcnf -',
  ]) {
    it(`comes first in ${command}`, () =>
      assertRefused(command.split(' '), file('no/out'), 'ENOENT'));
  }

  it('refuses a folder, a path through a file, and a link into no folder', async () => {
    symlinkSync('no/out', file('astray'));
    await assertRefused(['mus', '-'], file(''), 'EISDIR');
    await assertRefused(['mus', '-'], `${file('plain', '')}/out`, 'ENOTDIR');
    await assertRefused(['mus', '-'], file('astray'), 'ENOENT');
  });

  it('neither empties a file nor leaves one, when there is no set', async () => {
    symlinkSync('linked', file('link'));
    for (const target of [file('old', 'kept'), file('new'), file('link')]) {
      assert.equal((await muskit(['mus', '-', '--output', target], { input: '1 0\n' })).status, 0);
    }
    assert.equal(readFileSync(file('old'), 'utf8'), 'kept');
    assert.deepEqual([file('new'), file('linked')].filter(existsSync), []);
    await muskit(['mus', '-', '--output', file('link')], { input: '1 0\n-1 0\n' });
    assert.equal(readFileSync(file('linked'), 'utf8'), 'p cnf 1 2\n1 0\n-1 0\n');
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
    assert.equal(
      describeProgress({ ...base, best: 4500, criticals: 1200 }),
      '2.0 s, core of 4,500, 1,200 critical, 7 SAT calls',
    );
  });
});
