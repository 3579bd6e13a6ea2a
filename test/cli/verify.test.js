import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';

import { peekResults } from '../../dist/results/reader.js';
import { StoredSets } from '../../dist/results/sets/stored.js';
import { HARD_CONFLICT_NOTE } from '../../dist/results/sets/text.js';
import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';
import { dimacsOf, doubledChain, TWO_CONFLICTS } from '../support/families.js';

describe('muskit verify', () => {
  const file = scratchFiles();

  for (const flags of [[], ['--json']]) {
    it(`accepts the ${flags[0] ?? 'text'} output of a run with --dedupe`, async () => {
      const path = file('chain.cnf', dimacsOf(doubledChain(2)));
      const run = await muskit(['enumerate', path, '--kind', 'both', '--dedupe', ...flags]);
      assert.deepEqual(await muskit(['verify', path, '-'], { input: run.stdout }), {
        status: 0,
        stdout: 'c 5 sets checked: all right\n',
        stderr: '',
      });
    });
  }

  it('names the line of each wrong set, and exits with 1', async () => {
    const paths = [file('a.cnf', dimacsOf(TWO_CONFLICTS)), file('r', 'U 1 2\nc\nU 1 2 3\nC 2\n')];
    const { status, stdout } = await muskit(['verify', ...paths, '--json']);
    assert.equal(status, 1);
    assert.deepEqual(jsonLinesOf(stdout), [
      { type: 'fault', line: 3, reason: 'the set is not minimal: 3 can go' },
      { type: 'fault', line: 4, reason: 'the formula is still unsatisfiable without the set' },
      { type: 'summary', status: 'complete', valid: false, checked: 3 },
    ]);
  });

  it('does not pass an empty file', async () => {
    const { status, stderr } = await muskit(['verify', file('a.cnf', '1 0'), '-']);
    assert.equal(status, 1);
    assert.match(stderr, /no results to check/);
  });

  it('ends at the time-out while its input is silent', async () => {
    const args = ['verify', file('a.cnf', '1 0'), '-', '--timeout', '0.5'];
    const { status, stdout } = await muskit(args, { input: null });
    assert.deepEqual([status, stdout], [1, 'c 0 sets checked: not finished (timeout)\n']);
  });
});

describe('the reader of results', () => {
  const PROBLEM = '{"type":"problem","format":1,"sha256":"abc"}\n';
  const RUN = `${PROBLEM}{"type":"mus","ids":[1,2]}\n{"type":"summary","muses":1}\n`;

  async function setsIn(content) {
    async function* bytes() {
      for (const byte of Buffer.from(content)) yield Uint8Array.of(byte);
    }
    const sets = [];
    const reader = new StoredSets('r', { size: 4, sha256: 'abc' });
    for await (const { set } of reader.entries((await peekResults(bytes(), 'r')).chunks)) {
      sets.push([set.type, ...set.indices].join(' '));
    }
    return sets;
  }

  for (const [name, content, sets] of [
    ['a mark, CRLF, CR and tabs', '\ufeffU 1 2\r\n\r\n C\t3 \rU 4', ['mus 0 1', 'mcs 2', 'mus 3']],
    ['UTF-16', Buffer.from(`\ufeff${RUN}`, 'utf16le'), ['mus 0 1']],
    ['an archive', gzipSync(RUN), ['mus 0 1']],
    ['two runs in one file', RUN + RUN.replace('1,2', '3'), ['mus 0 1', 'mus 2']],
    ['v lines', 's UNKNOWN\nv 1 2 0\ns UNSATISFIABLE\nv 1 0\n', ['core 0 1', 'mus 0']],
    ['satisfiable as the empty MCS', 's SATISFIABLE\n', ['mcs']],
    ['a hard conflict as the empty MUS', '{"type":"summary","hardConflict":true}', ['mus']],
    ['a hard conflict once', `U\n${HARD_CONFLICT_NOTE}\n`, ['mus']],
  ]) {
    it(`reads ${name}`, async () => assert.deepEqual(await setsIn(content), sets));
  }

  for (const [content, line, reason] of [
    ['U 1\nU 0 1', 2, /an id from 1 to 4, found 0/],
    ['U 1,2', 1, /found "1,2"/],
    ['U 1 1', 1, /comes twice/],
    ['v 1 2', 1, /expected JSON, or a line/],
    ['s OPTIMUM FOUND', 1, /expected JSON, or a line/],
    [`${PROBLEM}{"type":"mus","ids":[1,`, 2, /cut short/],
    [PROBLEM.replace('abc', 'def'), 1, /another formula/],
    [PROBLEM.replace(':1', ':2'), 1, /format 2/],
    [RUN.replace('"muses":1', '"muses":2'), 3, /the summary has 2 muses, the file 1/],
    [RUN + PROBLEM.replace('}', ',"dedupe":true}'), 4, /with and without --dedupe/],
  ]) {
    it(`refuses a file with the reason ${reason}`, () =>
      assert.rejects(setsIn(content), { code: 'ERR_MUSKIT_PARSE', file: 'r', line, reason }));
  }
});
