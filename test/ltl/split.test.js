import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { readFormula } from '../../dist/index.js';
import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';

const TEXT = 'a & b\n!a\n!b\n';
const SHA256 = createHash('sha256').update(TEXT).digest('hex');

/** Results that say they were split, and count whole lines. Each lacks the MUS 1 3. */
const STORED = {
  text: `c each conjunct counts as a constraint
c enumerate --kind mus, sha256 ${SHA256}
U 1 2
c stopped at the limit: 1 MUS, 3 SAT calls, 0.43 s
`,
  json: `{"type":"problem","format":1,"sha256":"${SHA256}","constraints":3,"command":"enumerate","dedupe":false,"kind":"mus","split":true}
{"type":"mus","ids":[1,2],"names":["a & b","!a"]}
{"type":"summary","status":"limit","muses":1,"mcses":0,"satCalls":3,"seconds":0.297,"inSomeMus":[1,2],"inEveryMus":[1,2]}
`,
};

describe('--split on LTL', () => {
  const file = scratchFiles();

  it('warns that it has no effect, and claims none', async () => {
    const { stdout, stderr } = await muskit(['mus', '--split', file('f.ltl', TEXT)]);
    assert.match(stderr, /warning: .*--split has no effect on LTL; each line is one constraint/);
    assert.match(stdout, /^s UNSATISFIABLE\nv 1 [23] 0\n/);
    const { size, split } = await readFormula(file('f.ltl'), { split: true });
    assert.deepEqual([size, split], [3, undefined]);
  });

  for (const [format, stored] of Object.entries(STORED)) {
    it(`keeps the ids of ${format} results that were stored with it`, async () => {
      const [path, results] = [file('f.ltl', TEXT), file(format, stored)];
      const flags = ['--split', '--resume', results, ...(format === 'json' ? ['--json'] : [])];
      const resumed = await muskit(['enumerate', path, ...flags]);
      const added = readFileSync(results, 'utf8').slice(stored.length);
      if (format === 'text') assert.deepEqual(added.match(/^U .*/gm), ['U 1 3'], resumed.stderr);
      else
        assert.deepEqual(
          jsonLinesOf(added).flatMap(({ ids = [] }) => ids),
          [1, 3],
        );
      const { status, stdout } = await muskit(['verify', path, results]);
      assert.deepEqual([status, /all right/.test(stdout)], [0, true]);
    });
  }
});

describe('--deep-split on LTL', () => {
  const file = scratchFiles();

  it('cuts at & and under G, and nowhere else', async () => {
    const text = 'r: (a & G (b & G (c | d))) & G G e\n!(a & b)\nG[0,1] (a & b) & F (a & b)';
    const { sources, deepSplit } = await readFormula(Buffer.from(text), { deepSplit: true });
    assert.equal(deepSplit, true);
    assert.deepEqual(
      sources.map(({ name, text, column }) => [name === text ? '' : name, text, column]),
      [
        ['r.1', 'a', 5],
        ['r.2', 'G (b)', 12],
        ['r.3', 'G (G (c | d))', 16],
        ['r.4', 'G G e', 30],
        ['', '!(a & b)', 1],
        ['', 'G[0,1] (a & b)', 1],
        ['', 'F (a & b)', 18],
      ],
    );
  });

  for (const flags of [[], ['--json']]) {
    it(`is stored with the results ${flags}`, async () => {
      const [path, results] = [file('f.ltl', 'G (a & b) & F !b & c'), file(`results${flags}`, '')];
      await muskit([
        'enumerate',
        path,
        '--deep-split',
        '--limit',
        '1',
        '--resume',
        results,
        ...flags,
      ]);
      assert.match(readFileSync(results, 'utf8'), /U 2 3|"ids":\[2,3\]/);
      assert.match((await muskit(['verify', path, results])).stdout, /1 set checked: all right/);
      const { stderr } = await muskit(['enumerate', path, '--resume', results]);
      assert.match(stderr, /found with --deep-split/);
    });
  }
});
