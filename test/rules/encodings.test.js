import assert from 'node:assert/strict';
import fc from 'fast-check';

import * as muskit from '../../dist/index.js';
import { Arithmetic } from '../../dist/rules/arithmetic.js';
import { RuleEncoder } from '../../dist/rules/encoder.js';
import { normalized } from '../../dist/rules/gates.js';
import { asDiagram, sumClauses, withAdders } from '../../dist/rules/sums.js';
import { collect, maskOf, membersOf } from '../support/brute-force.js';
import { forAll } from '../support/formulas.js';
import { judgeOf, SINGLE_CALLS } from '../support/questions.js';

const { and, atMost, enumerate, explain, findMus, implies, not, openSession, Rules, Solver, xor } =
  muskit;

const VARIABLES = 6;
const ROWS = Array.from({ length: 2 ** VARIABLES }, (_, row) => row);
const holds = (literal, row) => ((row >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
const literalsOf = (row) =>
  Array.from({ length: VARIABLES }, (_, i) => (holds(i + 1, row) ? i + 1 : -i - 1));
const literal = fc.integer({ min: -VARIABLES, max: VARIABLES }).filter(Boolean);
const weight = fc.oneof(fc.constant(1), fc.integer({ min: -5, max: 9 }), fc.nat(2 ** 45));

/** A sum, with a bound that some values reach or just miss. */
const sums = fc
  .tuple(
    fc.array(fc.tuple(literal, weight), { minLength: 2, maxLength: 9 }),
    fc.nat(63),
    fc.integer({ min: -1, max: 1 }),
  )
  .map(([terms, row, offset]) => ({ terms, least: sumOf(terms, row) + offset }));
const sumOf = (terms, row) => terms.reduce((sum, [each, w]) => sum + (holds(each, row) ? w : 0), 0);

describe('the encodings of a sum', () => {
  for (const encode of [asDiagram, withAdders, sumClauses]) {
    it(`allow just the values that reach its bound: ${encode.name}`, () =>
      forAll(sums, 150, async ({ terms, least }) => {
        const gate = normalized(terms, least);
        if (gate.terms.length < 2) return;
        const solver = new Solver();
        let variables = VARIABLES + 1;
        const clauses = encode(gate, {
          newVariable: () => ++variables,
          define: (c) => solver.addClause(c),
        });
        const rule = VARIABLES + 1;
        solver.addClauses(clauses.map((clause) => [-rule, ...clause]));
        for (const row of ROWS) {
          assert.equal(
            solver.solveSync([rule, ...literalsOf(row)]) === 'sat',
            sumOf(terms, row) >= least,
          );
          assert.equal(solver.solveSync(literalsOf(row)), 'sat');
        }
        solver.dispose();
      }));
  }

  it('agree with the arithmetic, also inside one another', () =>
    forAll(
      fc.tuple(sums, sums, fc.array(fc.nat(63), { minLength: 6 })),
      12,
      async ([a, b, rows]) => {
        const encoder = new RuleEncoder(VARIABLES);
        encoder.require(
          encoder.atLeast(
            [1, 2, 3].map((each) => [each, 1]),
            2,
          ),
          1,
        );
        encoder.require(
          encoder.all([encoder.atLeast(a.terms, a.least), -encoder.atLeast(b.terms, b.least)]),
          1,
        );
        const arithmetic = new Arithmetic(encoder.snapshot().thresholds, { beat() {} });
        try {
          for (const row of rows) {
            const answer = await arithmetic.check(
              Int32Array.of(1),
              Int32Array.from(literalsOf(row)),
              Infinity,
            );
            assert.equal(
              answer === 'sat',
              sumOf(a.terms, row) >= a.least && sumOf(b.terms, row) < b.least,
            );
            if (answer === 'sat')
              assert.deepEqual([...(await arithmetic.model())].sort(), literalsOf(row).sort());
          }
        } finally {
          arithmetic[Symbol.dispose]();
        }
      },
    ));

  it('take adders where a diagram would be too large', async () => {
    const weights = Array.from(
      { length: 40 },
      (_, i) => 2 ** 30 + ((i * i * 7919 * 104729) % 2 ** 30),
    );
    const terms = weights.map((w, i) => [`v${i}`, w]);
    const bound = weights.slice(0, 20).reduce((a, b) => a + b);
    assert.equal(asDiagram({ terms: weights.map((w, i) => [i + 1, w]), least: bound }), undefined);
    const assume = terms.slice(0, 20).map(([name]) => name);
    for (const [most, status] of [
      [bound, 'satisfiable'],
      [bound - 1, 'complete'],
    ]) {
      const rules = new Rules().add('budget', atMost(most, terms));
      assert.equal((await findMus(rules, { assume })).status, status);
    }
  });
});

const nameOf = (each) => `${each < 0 ? '-' : ''}v${Math.abs(each)}`;
const NAMES = literalsOf(63).map(nameOf);
const count = (truths) => truths.filter(Boolean).length;
const MEANINGS = {
  and: (truths) => truths.every(Boolean),
  or: (truths) => truths.some(Boolean),
  xor: (truths) => count(truths) % 2 === 1,
  not: ([a]) => !a,
  implies: ([a, b]) => !a || b,
  iff: ([a, b]) => a === b,
};
const RELATIONS = {
  atLeast: (a, b) => a >= b,
  atMost: (a, b) => a <= b,
  exactly: (a, b) => a === b,
};

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    literal,
    fc.record({
      op: fc.constantFrom('and', 'or', 'xor'),
      parts: fc.array(tie('tree'), { maxLength: 3 }),
    }),
    fc.record({ op: fc.constant('not'), parts: fc.tuple(tie('tree')) }),
    fc.record({ op: fc.constantFrom('implies', 'iff'), parts: fc.tuple(tie('tree'), tie('tree')) }),
    fc.record({
      op: fc.constantFrom(...Object.keys(RELATIONS)),
      bound: fc.integer({ min: -1, max: 4 }),
      terms: fc.array(fc.tuple(tie('tree'), fc.constantFrom(1, 1, 1, 2, 3, -1, 0)), {
        maxLength: 7,
        size: 'max',
      }),
    }),
  ),
}));

function conditionOf(node) {
  if (typeof node === 'number') return nameOf(node);
  if (node.parts) return muskit[node.op](...node.parts.map(conditionOf));
  return muskit[node.op](
    node.bound,
    node.terms.map(([each, w]) => (w === 1 ? conditionOf(each) : [conditionOf(each), w])),
  );
}

function truthOf(node, row) {
  if (typeof node === 'number') return holds(node, row);
  if (node.parts) return MEANINGS[node.op](node.parts.map((each) => truthOf(each, row)));
  return RELATIONS[node.op](
    node.terms.reduce((sum, [each, w]) => sum + (truthOf(each, row) ? w : 0), 0),
    node.bound,
  );
}

describe('Rules', () => {
  it('hold for just the values that make a condition true', () =>
    forAll(tree, 150, async (node) => {
      const session = await openSession(new Rules(NAMES).add('rule', conditionOf(node)));
      for (const row of ROWS) {
        const assume = literalsOf(row).map(nameOf);
        const { model } = await session.check({ assume });
        assert.deepEqual(model, truthOf(node, row) ? assume : undefined);
      }
      session.dispose();
    }));

  it('give the sets that their meanings have, although they share their parts', () =>
    forAll(
      fc.tuple(
        fc.array(tree, { minLength: 3, maxLength: 5 }),
        fc.array(fc.tuple(fc.nat(2), fc.boolean(), fc.nat(4)), { maxLength: 3 }),
        fc.constantFrom('auto', 'minisat'),
      ),
      120,
      async ([[always, ...trees], repeats, solver]) => {
        const own = trees.map((node) => ({ node, weight: 2 }));
        const soft = own.concat(
          repeats.map(([i, isNegated, w]) => ({
            node: isNegated ? { op: 'not', parts: [trees[i % 2]] } : trees[i % 2],
            weight: w,
          })),
        );
        const hard = { op: 'or', parts: [always, 1] };
        const rules = new Rules(NAMES).addHard(conditionOf(hard));
        soft.forEach(({ node, weight: w }, i) =>
          rules.add(`r${i}`, conditionOf(node), { weight: w }),
        );

        const rows = ROWS.filter((row) => truthOf(hard, row));
        const maskAt = (row) => maskOf([...soft.keys()].filter((i) => truthOf(soft[i].node, row)));
        const table = Uint8Array.from({ length: 2 ** soft.length }, (_, mask) =>
          rows.some((row) => (maskAt(row) & mask) === mask),
        );
        const judge = judgeOf({ soft }, table);
        assert.deepEqual(await collect(enumerate(rules, { kind: 'both', solver })), judge.sets);
        for (const call of SINGLE_CALLS) {
          const result = await muskit[call](rules, { solver });
          judge[call](result);
          assert.deepEqual(
            result.names,
            result.indices.map((index) => `r${index}`),
          );
          if (!call.endsWith('Mcs')) continue;
          const row = maskOf(NAMES.flatMap((name, i) => (result.model.includes(name) ? i : [])));
          assert.ok(rows.includes(row));
          assert.deepEqual(membersOf(~maskAt(row) & (table.length - 1)), result.indices);
        }
      },
    ));

  it('explain themselves in their own words', () => {
    const rules = new Rules()
      .add('first', implies('a', and('-b', not(xor('c', 'd')))))
      .add('second', atMost(5, { a: 2, b: 1 }));
    assert.deepEqual(explain(rules, [0, 1]), [
      { name: 'first', text: 'a -> (!b & !(c xor d))' },
      { name: 'second', text: 'at most 5 of (2 * a, b)' },
    ]);
  });

  it('take a chain of any length, and more rules after a call', async () => {
    let chain = 'v0';
    for (let i = 1; i < 30_000; i++) chain = and(`v${i}`, chain);
    const rules = new Rules().add('chain', chain);
    const before = findMus(rules);
    rules.add('end', '-v0');
    assert.deepEqual([(await before).names, (await findMus(rules)).names], [[], ['chain', 'end']]);
  });

  for (const [misuse, message] of [
    [() => new Rules(['a']).addHard('b'), /"b" is not among the declared/],
    [() => new Rules(['-a']), /does not start with "-"/],
    [() => new Rules().add('r', 'a').add('r', 'b'), /named "r" already/],
    [() => new Rules().add('r', 'a', { weight: 0.5 }), /"weight" to be a whole number/],
    [() => new Rules().add('r', 3), /the rule to be a variable's name/],
    [() => and('a', ['b']), /argument 2 of and/],
    [() => atMost(1.5, ['a']), /bound of atMost/],
    [() => atMost(1, { a: 0.5 }), /term 1 of atMost/],
    [() => atMost(1, and('a')), /sum of atMost/],
    [() => new Rules().addHard(atMost(1, { a: 2 ** 52, b: 1 })), /more than 2\^51/],
  ]) {
    it(`refuse a misuse: ${message}`, () => assert.throws(misuse, message));
  }
});
