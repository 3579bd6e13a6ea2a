import assert from 'node:assert/strict';
import { conflictReport } from '../../dist/report/conflicts.js';
import { coreReport } from '../../dist/report/cores.js';
import { SetDigest } from '../../dist/report/set-digest.js';
import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';
import { randomSource } from '../support/formulas.js';

const LAPTOP = 'examples/laptop.gcnf';
const ARBITER = 'examples/arbiter.aag';

const outputOf = async (...args) => (await muskit(args)).stdout;
const report = (file, input) => muskit(['report', file, '-'], { input });
const noticeOf = ({ stdout }) => /role="note">\s*<strong>([^<]*)/.exec(stdout)[1];

const wordsOf = ({ stdout }) =>
  stdout
    .split('<body>')[1]
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ');

describe('the verdicts in a report', () => {
  const file = scratchFiles();
  const pageOf = async (command, model, edit = (results) => results) =>
    wordsOf(await report(model, edit(await outputOf(command, model, '--json'))));

  for (const command of ['prove', 'invariant', 'ivc']) {
    it(`of ${command} say whether a bad state is reachable, never that it holds`, async () => {
      const reached = file('reached.aag', 'aag 1 1 0 0 0 1\n2\n2\nb0 alarm\n');
      for (const [model, words] of [
        [ARBITER, /The bad state both_granted is unreachable\./],
        [reached, /The bad state alarm is reachable\. A counterexample has 1 step\./],
        ['test/circuit/cases/hw-no-assertion.aag', /for a bad state, the output q can be 1\./],
      ]) {
        const page = await pageOf(command, model);
        assert.match(page, words);
        assert.doesNotMatch(page, /\bholds?\b|no other minimal cores|Warning/);
      }
    });

    it(`of ${command} say that a proof is vacuous`, async () => {
      assert.match(await pageOf(command, 'test/circuit/cases/hw-stall.aag'), /Warning\. .*vacuous/);
    });
  }

  it('of a run that ended early claim nothing', async () => {
    const stopped = (results) =>
      results.replace('"safe"', '"unknown"').replace('"complete"', '"timeout"');
    assert.match(
      await pageOf('prove', ARBITER, stopped),
      /time-out\. A verdict that is given stands.* both_granted was shown neither reachable nor/,
    );
  });
});

describe('report', () => {
  it('says when results are partial or approximate', async () => {
    const whole = await outputOf('enumerate', LAPTOP, '--json');
    for (const [results, notice] of [
      [await outputOf('enumerate', LAPTOP), 'Complete.'],
      [await outputOf('enumerate', LAPTOP, '--limit', '1'), 'Partial results.'],
      [await outputOf('mus', LAPTOP), 'Partial results.'],
      [(await outputOf('enumerate', LAPTOP)).replace(/^U .*\n/m, ''), 'Partial results.'],
      [whole.slice(0, -20), 'Partial results.'],
      [whole.replace('"complete"', '"approximate"'), 'Approximate results.'],
    ]) {
      assert.equal(noticeOf(await report(LAPTOP, results)), notice);
    }
    const one = await report(ARBITER, await outputOf('ivc', ARBITER, '--json'));
    assert.equal(noticeOf(one), 'Partial results.');
    assert.doesNotMatch(one.stdout, /<b>MUST/);
  });

  it('refuses results that do not fit', async () => {
    const cores = await outputOf('ivc', ARBITER, '--json');
    for (const [file, results, message] of [
      ['examples/crossing.ltl', await outputOf('mus', LAPTOP, '--json'), /another formula/],
      [LAPTOP, await outputOf('enumerate', LAPTOP, '--count'), /--count/],
      [ARBITER, await outputOf('ivc', ARBITER), /--json/],
      [
        ARBITER,
        cores.replace('"grant_a"', '"grant_c"'),
        /:3:1: the model has no element "grant_c"/,
      ],
    ]) {
      const { status, stdout, stderr } = await report(file, results);
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, message);
    }
  });

  it('counts a stream of sets exactly, and keeps few', () => {
    const [digest, random] = [new SetDigest(), randomSource(1)];
    const sets = Array.from({ length: 50_000 }, () => [
      ...new Set(Array.from({ length: 9 }, () => random(12))),
    ]);
    for (const set of sets) digest.add(set);
    const usesOf = (index) => sets.filter((set) => set.includes(index)).length;
    assert.deepEqual(
      digest.ranking,
      digest.ranking.map(([index]) => [index, usesOf(index)]),
    );
    assert.deepEqual(digest.smallest, sets.toSorted((a, b) => a.length - b.length).slice(0, 20));
    assert.ok(digest.examples.length > 40 && digest.examples.length <= 100);
  });

  it('stays under 5 MB with huge sets and names that are all escapes', () => {
    const long = '"'.repeat(5000);
    const digestOf = (count) => {
      const digest = new SetDigest();
      for (let i = 0; i < count; i++) digest.add(Array.from({ length: 2000 - i }, (_, j) => i + j));
      return digest;
    };
    const sets = { mus: digestOf(160), mcs: digestOf(30), core: digestOf(1) };
    const explainer = { size: 2000, explain: () => ({ line: 1, name: long, text: long }) };
    const cores = digestOf(160);
    const properties = Array(50).fill({
      verdict: { property: long, result: 'safe' },
      cores,
      notMinimal: new WeakSet(),
    });
    const elements = Array.from({ length: 2000 }, (_, i) => ({
      name: long.slice(-400),
      line: i + 1,
    }));
    for (const page of [
      conflictReport(long, { sets, ending: 'complete' }, explainer),
      coreReport(long, {
        kind: 'property',
        warnings: Array(2000).fill(long),
        properties,
        elements,
        source: Array(2000).fill(long),
      }),
    ]) {
      const bytes = Buffer.byteLength(page);
      assert.ok(bytes > 1e6 && bytes < 5e6, `${bytes} bytes`);
    }
  });
});

describe('--explain', () => {
  const file = scratchFiles();

  it('shows clauses with their lines and the names of their variables', async () => {
    const cnf =
      'c 3 variables\nc 1 rain\nc 2$ dry day\np cnf 3 5\n1 0 3 -3 0\n\n2\n3 0\nc gap\n-1\n-2 0 -3 0';
    assert.deepEqual(
      (await outputOf('mus', file('a.cnf', cnf), '--explain')).split('\n').slice(1, -2),
      [
        'v 1 3 4 5 0',
        'c   1: rain (line 5)',
        'c   3: dry day | 3 (line 7)',
        'c   4: !rain | !dry day (line 10)',
        'c   5: !3 (line 11)',
      ],
    );
  });

  it('gathers a group, and skips hard clauses, also as JSON', async () => {
    const constraintsIn = async (name, content) =>
      jsonLinesOf(await outputOf('enumerate', file(name, content), '--explain', '--json'))[1]
        .constraints;
    assert.deepEqual(
      await constraintsIn('a.gcnf', 'c {2} both\n{2} 1 0\n{0} -1 -2 3 0\n{1} -3 0\n{2} 2 0\n'),
      [
        { line: 4, text: '-3 0' },
        { line: 2, name: 'both', text: '1 0  2 0' },
      ],
    );
    assert.deepEqual(await constraintsIn('a.wcnf', 'h 1 0\n3 2 0\n5 -1 0\n'), [
      { line: 3, text: '-1 0' },
    ]);
  });

  it('shows assertions, equations and latches', async () => {
    assert.match(
      await outputOf('smallest', 'examples/release.smt2', '--explain'),
      /^c +9: the auditor is away until day 9: \(>= audit 9\) \(line \d+\)$/m,
    );
    assert.match(
      await outputOf('ivc', 'examples/altitude-switch.lus', '--explain'),
      /^c +one_below = a1_below or a2_below; \(line 16\)$/m,
    );
    assert.match(
      await outputOf('invariant', ARBITER, '--explain'),
      /^v 7 9 0\nc +!turn_a \| !turn_b$/m,
    );
  });
});
