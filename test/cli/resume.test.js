import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { History } from '../../dist/runtime/history.js';
import { ResultsFile } from '../../dist/results/resume/results-file.js';
import { ResumedRun } from '../../dist/results/resume/resumed-run.js';
import { readFormula } from '../../dist/index.js';
import { inProject, jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';
import { dimacsOf, doubledChain } from '../support/families.js';

describe('enumerate --resume', () => {
  const scratch = scratchFiles();
  const contentOf = (path) => readFileSync(path, 'utf8');
  const chain = (links) => scratch(`chain-${links}.cnf`, dimacsOf(doubledChain(links)));
  const laptop = inProject('examples/laptop.gcnf');

  /** What a command writes when its output is a file. */
  function stored(...args) {
    const descriptor = openSync(scratch('output'), 'w');
    const stdio = ['ignore', descriptor, 'inherit'];
    spawnSync(process.execPath, [inProject('dist/cli/main.cjs'), ...args], { stdio });
    closeSync(descriptor);
    return contentOf(scratch('output'));
  }

  /** Reads and repairs results as the command does. */
  async function reopen(content, formula, question) {
    const path = scratch('reopened', content);
    const history = new History();
    const run = new ResumedRun(
      path,
      formula,
      { command: 'enumerate', kind: 'mus', dedupe: false, ...question },
      history,
    );
    const file = await ResultsFile.open(path);
    try {
      await file.readInto(run, new AbortController().signal);
      await file.repair();
    } finally {
      await file[Symbol.asyncDispose]();
    }
    return { run, sets: history.count('mus') + history.count('mcs'), left: contentOf(path) };
  }

  for (const [format, flags, setLine] of [
    ['text', [], /^[UC] /gm],
    ['JSON Lines', ['--json'], /^\{"type":"m[uc]s"/gm],
  ]) {
    it(`keeps every whole line of ${format}, wherever it is cut`, async () => {
      const whole = stored(
        'enumerate',
        laptop,
        '--kind',
        'both',
        '--dedupe',
        '--limit',
        '3',
        ...flags,
      );
      const formula = await readFormula(laptop);
      const opening = whole.indexOf('\n', whole.indexOf('sha256')) + 1;
      for (let length = 0; length <= whole.length; length++) {
        // The middle of a line is all alike.
        const isNearBreak = length < 3 || whole.slice(length - 2, length + 2).includes('\n');
        if (!isNearBreak && length % 16 !== 0) continue;
        const isWhole = flags.length > 0 && whole[length] === '\n';
        const end = isWhole ? length + 1 : whole.slice(0, length).lastIndexOf('\n') + 1;
        const kept = end < opening ? '' : whole.slice(0, end);
        const { sets, left } = await reopen(whole.slice(0, length), formula, {
          kind: 'both',
          dedupe: true,
        });
        assert.deepEqual([left, sets], [kept, kept.match(setLine)?.length ?? 0]);
      }
    });

    it(`completes torn ${format}, and then leaves it alone`, async () => {
      const command = ['enumerate', chain(7), '--kind', 'both'];
      const start = stored(...command, '--limit', '40', ...flags);
      const cut = [...start.matchAll(setLine)].at(-1).index;
      const results = scratch('results', start.slice(0, cut + 5));
      assert.equal((await muskit([...command, '--resume', results])).status, 0);
      const finished = contentOf(results);
      assert.ok(finished.startsWith(start.slice(0, cut)));
      assert.match(finished, /complete\W+(muses":)?128\D+9\D.*\n$/);
      const { stdout } = await muskit(['verify', chain(7), results]);
      assert.match(stdout, /137 sets checked: all right/);
      const again = await muskit([...command, '--resume', results]);
      assert.deepEqual([again.status, contentOf(results)], [0, finished]);
    });
  }

  it('starts in an empty file, and spends nothing on the sets that are there', async () => {
    const results = scratch('empty.jsonl', '');
    const command = ['enumerate', chain(40), '--algorithm', 'marco', '--resume', results];
    for (const stop of ['--limit=300', '--limit=10', '--timeout=0.05'])
      await muskit([...command, stop]);
    const lines = jsonLinesOf(contentOf(results));
    const sets = new Set(lines.flatMap(({ ids }) => ids?.join() ?? []));
    const [first, second, third] = lines.filter(({ type }) => type === 'summary');
    assert.deepEqual([first.muses, second.muses, third.muses], [300, 310, sets.size]);
    assert.deepEqual([third.status, lines.length], ['timeout', sets.size + 4]);
    assert.ok(second.satCalls < first.satCalls / 5);
  });

  it('refuses what it cannot continue, and changes nothing', async () => {
    const formula = await readFormula(chain(2));
    const problem = (fields) => {
      const { sha256 } = formula;
      const usual = { type: 'problem', format: 1, sha256, command: 'enumerate', kind: 'mus' };
      return `${JSON.stringify({ ...usual, ...fields })}\n`;
    };
    const set = '{"type":"mus","ids":[1,2,4,6]}\n';
    for (const [content, message] of [
      [problem({ sha256: '00' }) + set + '{"ty', /:1:1: cannot be resumed: .*another formula/],
      [problem({ sha256: undefined }) + set, /no sha256/],
      ['U 1 2 4 6\n', /no sha256/],
      ['U 1 2 4', /no line of the results/],
      ['c my notes\n', /no sha256/],
      [problem({ dedupe: true }), /with --dedupe/],
      [problem({ split: true }), /with --split/],
      [problem({ kind: 'both' }), /with --kind both/],
      [problem({ count: true }), /--count/],
      [problem({ command: 'mus' }), /not the results of enumerate/],
      [problem({ format: 2 }), /format 2/],
      [problem() + set + set, /:3:1: .*came before/],
      [problem() + problem(), /second run/],
      [`${problem()}{"type":"mus","ids":[7]}\n`, /id from 1 to 6, found 7/],
      [`${problem()}{"type":"mus"\n${set}`, /:2:1: .*no line of the results/],
      [`${problem() + set}{"type":"summary","status":"complete","muses":4}\n`, /has 4 muses/],
      [(problem() + set).replaceAll('\n', '\r'), /no line of the results/],
      [dimacsOf(doubledChain(2)), /no line of the results/],
    ]) {
      await assert.rejects(reopen(content, formula), { code: 'ERR_MUSKIT_PARSE', message });
      assert.equal(contentOf(scratch('reopened')), content);
    }
    const windows = `\uFEFF${problem() + set}`.replaceAll('\n', '\r\n');
    assert.equal((await reopen(`${windows}\0\0`, formula)).left, windows);
    const unread = `${problem({ sha256: undefined })}{"type":"summary","muses":0,"mcses":0}\n`;
    assert.equal((await reopen(unread, formula)).left, '');
    await assert.rejects(ResultsFile.open(scratch('missing')), /no such file/);
  });

  it('stops when another process writes to the file', async () => {
    const path = scratch('shared', '');
    const file = await ResultsFile.open(path);
    writeFileSync(path, 'U 1\n');
    await assert.rejects(file.write('U 2\n'), { code: 'ERR_MUSKIT_WRITE' });
    await file[Symbol.asyncDispose]();
    assert.equal(contentOf(path), 'U 1\n');
  });
});
