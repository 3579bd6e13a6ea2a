import assert from 'node:assert/strict';
import fc from 'fast-check';

import * as muskit from '../../dist/index.js';
import { collect, maskOf, satisfiability } from '../support/brute-force.js';
import { pigeons } from '../support/families.js';
import { forAll, randomClauses, randomSource, smallFormulas } from '../support/formulas.js';
import { asked, judgeOf, SINGLE_CALLS, withQuestions } from '../support/questions.js';

const { enumerate, explain, findMcs, findMus, readFormula, smallestMcs, toDimacs, toHtml, verify } =
  muskit;
const read = (text, name) => readFormula(Buffer.from(text), { name });

describe('assume, choices and hard', () => {
  it('give on every search what brute force gives', () =>
    forAll(
      fc.tuple(withQuestions(smallFormulas, 1), fc.constantFrom('auto', 'minisat', 'cadical')),
      300,
      async ([[problem, [given]], solver]) => {
        const judge = judgeOf(asked(problem, given));
        const question = { ...given, solver };
        for (const call of SINGLE_CALLS) judge[call](await muskit[call](problem, question));
        judge.ordered(await findMcs(problem, { ...question, ordered: true }));
        judge.smallestMcs(await smallestMcs(problem, { ...question, algorithm: 'hitting-set' }));
        const all = { ...question, kind: 'both' };
        assert.deepEqual(await collect(enumerate(problem, all)), judge.sets);
        assert.deepEqual((await verify(problem, enumerate(problem, all), question)).faults, []);
      },
    ));

  it('hold for an oracle, as far as it has no variables', async () => {
    await forAll(withQuestions(smallFormulas, 1), 100, async ([problem, [{ hard }]]) => {
      const table = satisfiability(problem);
      const oracle = { size: problem.soft.length, check: (set) => table[maskOf(set)] === 1 };
      const soft = problem.soft.map(() => ({}));
      const judge = judgeOf({ soft }, satisfiability(asked(problem, { hard })));
      for (const call of SINGLE_CALLS) judge[call](await muskit[call](oracle, { hard }));
      judge.ordered(await findMcs(oracle, { hard, ordered: true }));
      assert.deepEqual(await collect(enumerate(oracle, { hard, kind: 'both' })), judge.sets);
    });
    const oracle = { size: 1, check: () => true };
    await assert.rejects(findMus(oracle, { assume: ['a'] }), /no Boolean variable "a"/);
  });

  const VARIABLES = [1, 2, 3, 4, 5, 6, 7].map((number) => `v${number}`);
  const spell = (clauses, { not, any, all }) =>
    all(
      clauses.map((clause) =>
        any(clause.map((each) => (each < 0 ? not : String)(`v${Math.abs(each)}`))),
      ),
    );
  const SMT = {
    not: (v) => `(not ${v})`,
    any: (vs) => `(or false false ${vs.join(' ')})`,
    all: (cs) => `(and true true ${cs.join(' ')})`,
  };
  const LTL = {
    not: (v) => `!${v}`,
    any: (vs) => `(${['false', ...vs].join(' | ')})`,
    all: (cs) => [`(true | ${VARIABLES.join(' | ')})`, ...cs].join(' & '),
  };
  const TEXTS = {
    smt2: (groups) =>
      VARIABLES.map((name) => `(declare-const ${name} Bool)`).join('') +
      groups.map((clauses) => `(assert ${spell(clauses, SMT)})`).join('\n'),
    ltl: (groups) => groups.map((clauses) => spell(clauses, LTL)).join('\n'),
  };
  for (const [format, runs] of [
    ['smt2', 8],
    ['ltl', 40],
  ]) {
    it(`hold for ${format}, by name`, () =>
      forAll(withQuestions(smallFormulas, 1), runs, async ([{ soft }, [given]]) => {
        const plain = asked({ hard: [], soft: soft.map(({ clauses }) => ({ clauses })) }, given);
        const judge = judgeOf({ soft: plain.soft }, satisfiability(plain));
        const nameOf = (each) => `${each < 0 ? '-' : ''}v${Math.abs(each)}`;
        const question = {
          hard: given.hard,
          assume: given.assume?.map(nameOf),
          choices: given.choices?.map((each) => ({
            literal: nameOf(each.literal ?? each),
            weight: each.weight,
          })),
        };
        const formula = await read(
          TEXTS[format](soft.map(({ clauses }) => clauses)),
          `a.${format}`,
        );
        for (const call of SINGLE_CALLS) judge[call](await muskit[call](formula, question));
        assert.deepEqual(
          await collect(enumerate(formula, { ...question, kind: 'both' })),
          judge.sets,
        );
      }));
  }

  it("give the values of SMT-LIB's constants with an MCS", async () => {
    const formula = await read(`(declare-const x Int) (declare-fun |a b| () Bool)
      (assert (! (=> |a b| (= x (- 3))) :named low)) (assert (> x 0))`);
    const { names, model, values } = await findMcs(formula, { assume: ['a b'], ordered: true });
    assert.deepEqual([names, model, values], [['#2'], ['a b'], { x: '(- 3)', 'a b': 'true' }]);
    assert.deepEqual((await findMus(formula, { choices: ['a b'], hard: 'unnamed' })).names, [
      'low',
      'a b',
    ]);
  });

  describe('on a formula with named variables', () => {
    const TEXT =
      'c 1 Lamp\nc 2 Solar\nc 3 Cable\nc 4 Twin\nc 5 Twin\np cnf 5 3\n1 0\n-1 3 0\n-2 -3 0\n';

    it('speak of them by name, also in explanations, files and pages', async () => {
      const formula = await read(TEXT);
      const question = { choices: ['Solar'], hard: [0] };
      const found = await findMus(formula, question);
      assert.deepEqual(found.names, ['#2', '#3', 'Solar']);
      assert.deepEqual(explain(formula, found.indices, question), [
        { line: 8, text: '!Lamp | Cable' },
        { line: 9, text: '!Solar | !Cable' },
        { text: 'Solar' },
      ]);
      assert.match(String(await toDimacs(formula, [3], question)), /\n1 0\n2 0\n$/);
      const page = await toHtml(formula, found, { ...question, assume: ['Lamp'], title: 'lamps' });
      assert.match(page, /Assumed: Lamp\.[^]*!Solar \| !Cable/);
      const { model } = await findMcs(formula, { assume: ['-Solar'] });
      assert.deepEqual(model, ['Lamp', '-Solar', 'Cable', -4, -5]);
    });

    for (const [question, message] of [
      [{ assume: ['solar'] }, /assume\[0\]: .* no Boolean variable "solar"; write "Solar"/],
      [{ choices: [1, 'Wind'] }, /choices\[1\]: .*it has Lamp, Solar/],
      [{ assume: ['Twin'] }, /several variables are named "Twin"/],
      [{ assume: [0] }, /assume\[0\] to be a literal/],
      [{ assume: 'Lamp' }, /"assume" to be an array/],
      [{ choices: [{ literal: 1, weight: -1 }] }, /weight of choices\[0\]/],
      [{ choices: [{ literal: 1, cost: 1 }] }, /a literal or \{ literal, weight \}/],
      [{ hard: [3] }, /a different index below 3/],
      [{ hard: 'some' }, /"unnamed" or "all"/],
    ]) {
      it(`refuse ${JSON.stringify(question)}`, async () =>
        assert.rejects(findMus(await read(TEXT), question), {
          code: 'ERR_MUSKIT_ARGUMENT',
          message,
        }));
    }
  });
});

describe('smallestMcs', () => {
  it('agrees with hitting sets where counters, strata and exclusions all come in', async () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = randomSource(seed);
      const heaviest = [1, 5, 1000][seed % 3];
      const soft = randomClauses(seed, 14, 45, seed % 2 ? [1] : [1, 1, 2, 3]).map((clause) => ({
        clauses: [clause],
        weight: random(heaviest + 1),
      }));
      const problem = { hard: randomClauses(seed + 100, 14, 16, [2, 2, 3]), soft };
      const found = await smallestMcs(problem, { solver: seed % 5 ? 'auto' : 'cadical' });
      const { weight } = await smallestMcs(problem, { algorithm: 'hitting-set' });
      assert.deepEqual([found.weight, found.lowerBound], [weight, weight]);
      assert.ok((await verify(problem, found)).valid);
    }
  });

  it('has a bound long before it could end', async () => {
    const wishes = [[900], [-900], [901], [-901]];
    const problem = [...pigeons().map((clause) => [...clause, 999]), ...wishes].map((c) => ({
      clauses: [c],
      weight: 5,
    }));
    // The pigeons make it hopeless to show that the last constraint must go too.
    problem.push({ clauses: [[-999]], weight: 1 });
    const controller = new AbortController();
    let progress;
    const onProgress = (latest) => (progress = latest).lowerBound > 0 && controller.abort();
    await assert.rejects(
      smallestMcs({ soft: problem }, { onProgress, signal: controller.signal }),
      { name: 'AbortError' },
    );
    assert.equal(progress.lowerBound, 10);
  });
});
