import assert from 'node:assert/strict';
import fc from 'fast-check';

import * as muskit from '../../dist/index.js';
import { collect, satisfiability } from '../support/brute-force.js';
import { inProject, startNode } from '../support/cli.js';
import { doubledChain, pigeons, TWO_CONFLICTS } from '../support/families.js';
import { forAll, randomSource, smallFormulas } from '../support/formulas.js';
import { asked, judgeOf, SINGLE_CALLS, withQuestions } from '../support/questions.js';

const { openSession, poolLoad, readFormula, Solver } = muskit;

/** With 999 assumed false, no search on it ends. */
const HOPELESS = [...pigeons().map((clause) => [...clause, 999]), [998], [-998, 997]];

/** The literals that all models of a problem share, among the variables that it has. */
function backboneOf({ hard, soft }) {
  const clauses = [...hard, ...soft.flatMap((group) => group.clauses)];
  const variables = [...new Set(clauses.flat().map(Math.abs))].sort((a, b) => a - b);
  const isForced = (literal) => !satisfiability({ hard: [...clauses, [-literal]], soft: [] })[0];
  return variables.flatMap((variable) => [variable, -variable].filter(isForced));
}

describe('a session', () => {
  it('gives a true model each time when it repairs one into the next', async () => {
    const random = randomSource(7);
    const literals = (length) =>
      Array.from({ length }, () => (1 + random(40)) * (2 * random(2) - 1));
    const seen = { true: 0, false: 0 };
    for (let round = 0; round < 40; round++) {
      const clauses = Array.from({ length: 40 + 2 * round }, (_, i) =>
        literals(i < 2 ? 1 : i < 20 ? 2 : 3),
      );
      const [session, solver] = [await openSession(clauses), new Solver().addClauses(clauses)];
      for (let i = 0; i < 40; i++) {
        const assume = literals(random(7));
        const { satisfiable, model } = await session.check({ assume });
        assert.equal(satisfiable, solver.solveSync(assume) === 'sat');
        seen[satisfiable]++;
        const holds = (literal) => model.includes(literal);
        if (satisfiable)
          assert.ok(assume.every(holds) && clauses.every((clause) => clause.some(holds)));
      }
      for (const each of [session, solver]) each.dispose();
    }
    assert.ok(seen.true > 200 && seen.false > 200, JSON.stringify(seen));
  });

  it('answers any sequence of calls as brute force and the one-shot calls do', () =>
    forAll(
      fc.tuple(
        withQuestions(smallFormulas, 8),
        fc.array(fc.constantFrom(...SINGLE_CALLS, 'ordered', 'check', 'backbone', 'enumerate'), {
          minLength: 8,
        }),
        fc.constantFrom('auto', 'auto', 'cadical'),
        fc.boolean(),
      ),
      200,
      async ([[full, questions], calls, solver, isLoose]) => {
        const problem = isLoose
          ? {
              hard: [],
              soft: full.soft.map((g) => ({ ...g, clauses: g.clauses.map((c) => [...c, 6]) })),
            }
          : full;
        const session = await openSession(problem, { solver });
        async function put(question, call) {
          const plain = asked(problem, question);
          const judge = judgeOf(plain);
          if (call === 'enumerate') {
            return assert.deepEqual(
              await collect(session.enumerate({ ...question, kind: 'both' })),
              judge.sets,
            );
          }
          const result = await (call === 'ordered'
            ? session.findMcs({ ...question, ordered: true })
            : session[call](question));
          if (call === 'check' || call === 'backbone') {
            assert.equal(result.satisfiable, judge.isSatisfiable);
            if (result.satisfiable && call === 'check')
              judge.assertModel({ ...result, indices: [] });
            else if (result.satisfiable) assert.deepEqual(result.literals, backboneOf(plain));
            return;
          }
          judge[call](result);
          if (call === 'ordered') return;
          const { type, status, weight, hardConflict } = await muskit[call](problem, question);
          assert.deepEqual(
            [result.type, result.status, result.weight, result.hardConflict],
            [type, status, weight, hardConflict],
          );
        }
        // The first half one by one, and the rest all at once.
        for (let i = 0; i < 4; i++) await put(questions[i], calls[i]);
        await Promise.all(questions.slice(4).map((question, i) => put(question, calls[4 + i])));
        session.dispose();
      },
    ));

  it('answers among many constraints, and over a large hard part', async () => {
    const session = await openSession(doubledChain(700).slice(1, -1));
    const question = { assume: [-701], choices: [5, 1, -9] };
    const { indices } = await session.findMus({ assume: [-701], choices: [699] });
    assert.deepEqual(
      indices.map((index) => index >> 1),
      [698, 699, 700],
    );
    assert.equal((await session.smallestMcs(question)).weight, 2);
    assert.deepEqual(
      (await session.smallestMcs({ ...question, hard: 'all' })).indices,
      [1400, 1401],
    );
    const hard = Array.from({ length: 1396 }, (_, index) => index);
    assert.equal((await session.findMus({ assume: [-701], choices: [1], hard })).indices.length, 3);
  });

  it('runs calls in order, and stays usable after one is aborted or out of time', async () => {
    const session = await openSession(HOPELESS);
    const [running, waiting] = [new AbortController(), new AbortController()];
    const ended = [];
    const calls = [
      session.check({
        assume: [-999],
        signal: running.signal,
        onProgress: () => ended.length >= 2 && running.abort(),
      }),
      session.check({ signal: waiting.signal }),
      session.findMus({ timeout: 1 }),
      session.backbone({ assume: [999] }),
    ].map((call, place) => call.catch((error) => error).finally(() => ended.push(place)));
    waiting.abort();
    const [first, second, third, fourth] = await Promise.all(calls);
    assert.deepEqual(ended, [1, 2, 0, 3]);
    assert.deepEqual(
      [first.name, second.name, third.status],
      ['AbortError', 'AbortError', 'timeout'],
    );
    assert.deepEqual(fourth.literals, [997, 998, 999]);
    const late = await session.check({ assume: [-999], timeout: 20 });
    assert.deepEqual([late.satisfiable, late.status], [undefined, 'timeout']);
    assert.equal((await session.check()).satisfiable, true);
    assert.deepEqual([poolLoad().running, poolLoad().paused], [0, 0]);
  });

  it('takes questions from inside the loops of enumerations', async () => {
    const session = await openSession(doubledChain(30));
    for await (const outer of session.enumerate({ limit: 1 })) {
      for await (const { indices } of session.enumerate({ hard: [0] })) {
        assert.equal(indices.length, outer.indices.length - 1);
        assert.equal((await session.check()).satisfiable, false);
        break;
      }
    }
  });

  it('ends its calls when it is disposed of, and refuses later ones', async () => {
    const session = await openSession(HOPELESS);
    const calls = [
      session.findMus({ assume: [-999], onProgress: () => session.dispose() }),
      session.check(),
    ];
    for (const { status } of await Promise.all(calls)) assert.equal(status, 'interrupted');
    await assert.rejects(session.check(), { code: 'ERR_MUSKIT_STATE' });
    assert.throws(() => session.enumerate(), { code: 'ERR_MUSKIT_STATE' });
  });

  it('refuses other problems, and the options that it has fixed', async () => {
    const ltl = await readFormula(inProject('examples/crossing.ltl'));
    await assert.rejects(openSession(ltl), /session's problem to be clauses/);
    await assert.rejects(
      (await openSession(TWO_CONFLICTS)).findMus({ jobs: 2 }),
      /Unknown option "jobs"/,
    );
  });

  it('keeps no process alive', async () => {
    const source = `import { openSession } from 'muskit';
      globalThis.kept = await openSession([[1]]);
      console.log((await kept.check()).model.join());`;
    const { status, stdout } = await startNode(['--input-type=module', '-e', source]).ended;
    assert.deepEqual([status, stdout], [0, '1\n']);
  });
});

describe('Solver', () => {
  it('takes a formula of clauses, hard and soft alike', async () => {
    const solver = new Solver().addClauses(
      await readFormula(Buffer.from('p gcnf 2 2 1\n{0} 1 2 0\n{1} -1 0\n')),
    );
    assert.deepEqual([solver.solveSync(), solver.model()], ['sat', [-1, 2]]);
    const ltl = await readFormula(inProject('examples/crossing.ltl'));
    assert.throws(() => solver.addClauses(ltl), /made of clauses/);
  });
});
