import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { findMus, openSession, readFormula, smallestMcs, verify } from '../../dist/index.js';
import { muskit, scratchFiles } from '../support/cli.js';
import { opbOf, rosterOf, rulesOf } from '../support/rosters.js';

const read = (text, name = 'a.opb') => readFormula(Buffer.from(text), { name });

describe('OPB', () => {
  const scratch = scratchFiles();

  for (const [constraint, rows] of [
    ['+1 x1 +1 x2 >= 1 ;', '01 10 11'],
    ['2 x1 -3 x2 >= 0;', '00 10'],
    ['+1 ~x1 + 1 x2 = 1 ;', '00 11'],
    ['+1 x1 +1 x2 <= 1 ;', '00 01 10'],
    ['+1 x1 +1 x2 < 1 ;', '00'],
    ['+1 x1\n* a comment\n+1 x2 > 1 ;', '11'],
    ['+5 x1 ~x2 +1 x2 >= 2 ;', '10'],
    ['+1 x1 -1 x1 +0 x2 >= 1 ;', ''],
  ]) {
    it(`reads ${JSON.stringify(constraint)}`, async () => {
      const session = await openSession(await read(constraint));
      const allowed = [];
      for (const row of ['00', '01', '10', '11']) {
        const assume = [row[0] === '1' ? 'x1' : '-x1', row[1] === '1' ? 2 : -2];
        if ((await session.check({ assume })).satisfiable) allowed.push(row);
      }
      assert.equal(allowed.join(' '), rows);
    });
  }

  it('is told by its content, ignores an objective, and takes other names', async () => {
    const formula = await read(
      '* costs! a & b\nmin: +1 tea ;\n+1 tea +1 milk >= 2 ;\n+1 ~tea >= 1 ;\n',
      'input',
    );
    assert.deepEqual(
      [formula.format, formula.size, formula.warnings],
      ['opb', 2, ['input:2: the objective is ignored']],
    );
    assert.deepEqual(formula.sources[1], { line: 4, column: 1, text: '+1 ~tea >= 1 ;' });
    assert.deepEqual((await smallestMcs(formula, { hard: [0] })).model, ['tea', 'milk']);
    await assert.rejects(findMus(formula, { assume: [3] }), /no Boolean variable 3/);
  });

  for (const [text, line, column, reason] of [
    ['+1 x1 >= 1 ;\n+1 x2 >= 1', 2, 10, /cut short/],
    ['+1 x1 >= 1\n+1 x2 >= 1 ;', 2, 1, /expected ";"/],
    ['+1.5 x1 >= 1 ;', 1, 1, /a whole number.*"\+1.5"/],
    ['x1 >= 1 ;', 1, 1, /expected a whole number/],
    ['+1 +2 x1 >= 1 ;', 1, 4, /expected a variable/],
    ['+1 x1 ;', 1, 7, /one of >=, = and <=/],
    ['+99999999999999999999 x1 >= 1 ;', 1, 1, /2\^51/],
    ['soft: 6 ;\n[2] +1 x1 >= 1 ;', 1, 1, /this is WBO/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () =>
      assert.rejects(read(text), { code: 'ERR_MUSKIT_PARSE', line, column, reason }));
  }

  it('writes a MUS as OPB, with the question', async () => {
    const file = scratch('a.opb', '+1 x1 +1 x2 +1 x3 >= 2 ;\n+1 x4 >= 1 ;\n-1 x1 -1 x2 >= -1 ;\n');
    const { stdout } = await muskit([
      'mus',
      file,
      '--assume',
      '-x3',
      '--explain',
      '--output',
      scratch('out.opb'),
    ]);
    assert.match(stdout, /^c {3}3: -1 x1 -1 x2 >= -1 ; \(line 3\)$/m);
    assert.equal(
      readFileSync(scratch('out.opb'), 'utf8'),
      '* #variable= 3 #constraint= 3\n+1 x1 +1 x2 +1 x3 >= 2 ;\n-1 x1 -1 x2 >= -1 ;\n+1 ~x3 >= 1 ;\n',
    );
  });
});

describe('a roster with 42 shifts for 40', () => {
  const roster = rosterOf(8, 7, 5);
  const counting = [...roster.keys()].filter((index) => /^(limit|demand)/.test(roster[index][0]));

  it('has its demands and limits as its MUS, from a file and through Rules', async () => {
    for (const problem of [await read(opbOf(roster)), rulesOf(roster)]) {
      const found = await findMus(problem);
      assert.deepEqual(found.indices, counting);
      assert.ok((await verify(problem, found)).valid);
    }
  });

  it('is mended by dropping one of them, with a model that keeps all the rest', async () => {
    const session = await openSession(rulesOf(roster));
    assert.equal((await session.check()).satisfiable, false);
    const { indices, model, lowerBound } = await session.smallestMcs();
    const broken = [...roster.keys()].filter((index) => {
      const [, variables, relation, bound] = roster[index];
      const sum = variables.filter((name) => model.includes(name)).length;
      return relation === '>=' ? sum < bound : sum > bound;
    });
    assert.deepEqual([broken, lowerBound], [indices, 1]);
  });

  it('needs no proof that a repair of one lightest rule is the cheapest', async () => {
    const { status, weight, lowerBound } = await smallestMcs(rulesOf(rosterOf(20, 28, 8)));
    assert.deepEqual([status, weight, lowerBound], ['complete', 1, 1]);
  });

  it('has a backbone that only counting shows', async () => {
    // With 42 shifts for 42, no shift can have a third nurse.
    const session = await openSession(rulesOf(rosterOf(7, 7, 6)));
    const { literals } = await session.backbone({ assume: ['x1', 'x22'] });
    for (const third of ['-x43', '-x64', '-x127']) assert.ok(literals.includes(third), third);
    assert.ok(!literals.includes('-x44') && !literals.includes('x44'));
  });
});
