// Scripts as verification tools write them: scopes, assumptions, soft terms and shared subterms.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { enumerate, findMus, readFormula, smallestMcs, toSmtLib } from '../../dist/index.js';
import { collect } from '../support/brute-force.js';
import { muskit, scratchFiles } from '../support/cli.js';
import { randomSource } from '../support/formulas.js';
import { hasSolver, withEachSolver } from '../support/smt.js';

const read = (text, options) => readFormula(Buffer.from(text), { name: 'f.smt2', ...options });
const textsOf = ({ sources }) => sources.map(({ text }) => text);
const z3 = (input) => execFileSync('z3', ['-in'], { input, encoding: 'utf8' }).trim().split('\n');

const BOOLEANS = ['a', 'b', 'c'].map((name) => `(declare-const ${name} Bool)`).join('');

/** Each scope declares a constant of its own, whose name the next scope of that depth takes again. */
function randomScript(random) {
  const lines = [BOOLEANS];
  let depth = 0;
  const literal = () => {
    const name = random(4) === 0 && depth > 0 ? `d${1 + random(depth)}` : 'abc'[random(3)];
    return random(2) ? name : `(not ${name})`;
  };
  for (let left = 25; left > 0; left--) {
    const choice = random(12);
    if (choice < 5)
      lines.push(`(assert ${random(2) ? literal() : `(or ${literal()} ${literal()})`})`);
    else if (choice < 7) lines.push(`(push 1) (declare-const d${++depth} Bool)`);
    else if (choice < 9) {
      const count = random(depth + 1);
      lines.push(`(pop ${count})`);
      depth -= count;
    } else if (choice === 9) lines.push('(check-sat)');
    else if (choice === 10) lines.push(`(check-sat-assuming (${literal()} ${literal()}))`);
    else if (random(3) === 0) {
      lines.push(`(reset) ${BOOLEANS}`);
      depth = 0;
    }
  }
  return `${lines.join('\n')}\n(check-sat)\n`;
}

/** Variables and parameters take the names of constants and of each other. */
function randomTerm(random, depth, functions) {
  const name = () => 'abc'[random(3)];
  const term = () => randomTerm(random, depth - 1, functions);
  if (depth === 0) return name();
  return [
    () => `(and ${term()} ${term()})`,
    () => `(and ${term()} ${term()})`,
    () => `(not ${term()})`,
    () => `(not (or ${term()} ${term()}))`,
    () => `(not (=> ${term()} ${term()} ${name()}))`,
    () => `(xor ${term()} ${name()})`,
    () => `(let ((${name()} ${term()})) ${term()})`,
    () => `(let ((a ${term()}) (b ${name()})) ${term()})`,
    () => (functions > 0 ? 'f0' : name()),
    () => (functions > 1 ? `(f${1 + random(functions - 1)} ${term()} ${name()})` : name()),
  ][random(10)]();
}

withEachSolver(
  'an SMT-LIB script',
  (smtSolver) => {
    const file = scratchFiles();

    it('has at each check-sat the verdict that z3 prints there', async () => {
      const scripts = Array.from({ length: 30 }, (_, seed) => randomScript(randomSource(seed)));
      const problems = [];
      for (const script of scripts) {
        for (let check = 1; check <= script.match(/check-sat/g).length; check++) {
          const formula = await read(script, { check });
          problems.push(await toSmtLib(formula, [...formula.sources.keys()]));
        }
      }
      const expected = z3(scripts.join('(reset)'));
      assert.deepEqual(z3(problems.join('(reset)')), expected);
      assert.ok(expected.filter((verdict) => verdict === 'unsat').length > 20);
    });

    it('means the same after a deep split', async () => {
      let parts = 0;
      const questions = [];
      for (let seed = 0; seed < 200; seed++) {
        const random = randomSource(seed);
        const definitions = ['()', '((a Bool) (b Bool))', '((c Bool) (a Bool))'].map(
          (parameters, place) =>
            `(define-fun f${place} ${parameters} Bool ${randomTerm(random, 2, place)})`,
        );
        const term = randomTerm(random, 4, 3);
        const formula = await read(`${BOOLEANS}${definitions.join('')}(assert ${term})`, {
          deepSplit: true,
        });
        const written = String(await toSmtLib(formula, [...formula.sources.keys()]));
        const conjuncts = written.match(/(?<=^\(assert ).*(?=\)$)/gm).join(' ');
        questions.push(
          `(push)${definitions.join('')}(assert (xor ${term} (and true ${conjuncts})))(check-sat)(pop)`,
        );
        parts += formula.size;
        if (seed % 10 !== 0) continue;
        // A search sends the parts of one assertion together, under their shared bindings.
        const [verdict] = z3(written);
        assert.equal(
          (await findMus(formula, { smtSolver })).status === 'satisfiable',
          verdict === 'sat',
          term,
        );
      }
      assert.deepEqual(new Set(z3(BOOLEANS + questions.join('\n'))), new Set(['unsat']));
      assert.ok(parts > 500, `${parts} parts`);
    });

    it('has its assumptions as constraints, and its assertions as hard', async () => {
      const formula = await read(
        `${BOOLEANS}(assert (! (=> a b) :named n))(check-sat-assuming (a c (not b)))`,
      );
      assert.deepEqual((await findMus(formula, { smtSolver })).names, ['a', '-b']);
      const hopeless = await read(`${BOOLEANS}(assert false)(check-sat-assuming (a))`);
      assert.equal((await findMus(hopeless, { smtSolver })).hardConflict, true);
    });

    it('has its soft assertions as constraints, with their weights', async () => {
      const formula = await read(`(declare-const x Int) (assert (< x 9)) (minimize x)
      (assert-soft (> x 5) :weight 4) (assert-soft (< x 3) :weight 2.0) (assert-soft (< x 4))
      (assert-soft (> x 9) :weight 7) (check-sat) (get-objectives)`);
      assert.match(formula.warnings.join(), /objectives are ignored/);
      assert.deepEqual((await collect(enumerate(formula, { smtSolver }))).mus, ['0 1', '0 2', '3']);
      const { indices, weight } = await smallestMcs(formula, { smtSolver });
      assert.deepEqual([indices, weight], [[1, 2, 3], 10]);
    });

    for (const flags of [[], ['--json']]) {
      it(`stores --check with the results ${flags}`, async () => {
        const path = file(
          'f.smt2',
          `${BOOLEANS}(assert a)(push)(assert (not a))(check-sat)(pop)(assert b)(check-sat)`,
        );
        const { stdout: input } = await muskit(['mus', path, '--check', '1', '--split', ...flags]);
        assert.match(
          (await muskit(['verify', path, '-'], { input })).stdout,
          /1 set checked: all right/,
        );
        assert.match(
          (await muskit(['verify', path, '-', '--check', '2'], { input })).stderr,
          /found with --check 1/,
        );
      });
    }

    it('is not called satisfiable if it has lambdas and quantifiers', async () => {
      const formula = await read(`(declare-fun good ((Array Int Bool)) Bool)
        (assert (forall ((n Int)) (good (lambda ((i Int)) (< i n)))))
        (assert (exists ((m Int)) (not (good (lambda ((i Int)) (< i m))))))`);
      assert.notEqual((await findMus(formula, { smtSolver, timeout: 5000 })).status, 'satisfiable');
    });

    it('is said to be for cvc5 only if that reads it', async function () {
      const [own, typo] = ['(bag.member 1 (bag 1 1))', '(bag.membr 1 (bag 1 1))'].map((term) =>
        read(`(assert ${term})`),
      );
      await assert.rejects(
        findMus(await typo, { smtSolver }),
        ({ message }) => !message.includes('cvc5'),
      );
      if (!hasSolver('cvc5')) this.skip();
      await assert.rejects(
        findMus(await own, { smtSolver }),
        /the cvc5 on the PATH reads this file/,
      );
    });
  },
  ['z3'],
);

describe('the problem of an SMT-LIB script', () => {
  const file = scratchFiles();
  const SCOPED = '(assert a)(push 2)(assert b)(check-sat)(pop)(assert c)(check-sat)(pop)(assert d)';

  it('is the last check, with a note, or the one asked for', async () => {
    const [last, first] = [await read(SCOPED), await read(SCOPED, { check: 1 })];
    assert.deepEqual(
      [textsOf(last), textsOf(first)],
      [
        ['a', 'c'],
        ['a', 'b'],
      ],
    );
    assert.match(last.warnings.join(), /the last of 2 check-sat commands/);
    assert.deepEqual([first.warnings, first.check], [[], 1]);
    await assert.rejects(read(SCOPED, { check: 3 }), /no check-sat 3, as the script has 2/);
  });

  it('is all assertions if it has no scopes', async () => {
    const text = '(assert a)(check-sat)(assert b)';
    assert.deepEqual(
      [textsOf(await read(text)), textsOf(await read(text, { check: 1 }))],
      [['a', 'b'], ['a']],
    );
  });

  for (const [script, declarations] of [
    ['(push)(declare-const a Int)(pop)', []],
    ['(set-option :global-declarations true)(push)(declare-const a Int)(pop)', ['a Int']],
    ['(declare-const a Int)(assert false)(reset-assertions)', ['a Int']],
    ['(declare-const a Int)(reset-assertions)(declare-const a Real)', ['a Real']],
    ['(set-logic QF_BV)(declare-const a Bool)(reset)', []],
  ]) {
    it(`has ${declarations.length} declarations after ${script}`, async () => {
      const lines = [
        '(set-logic ALL)',
        ...declarations.map((each) => `(declare-const ${each})`),
        '(check-sat)\n',
      ];
      const formula = await read(script);
      assert.deepEqual([formula.size, String(await toSmtLib(formula, []))], [0, lines.join('\n')]);
    });
  }

  it("shows the parts of pySMT's terms without their variables", async () => {
    const text =
      '(assert (let ((.d0 (* 3 y))) (let ((.d1 (<= x .d0))) (let ((.d2 (or .d1 p))) (not .d2)))))';
    assert.deepEqual(textsOf(await read(text, { deepSplit: true })), [
      '(not (<= x (* 3 y)))',
      '(not p)',
    ]);
  });

  it('does not look into a definition whose parameters are malformed', async () => {
    const text = '(define-fun f (() (b Bool)) Bool (and b b)) (assert (f p q))';
    assert.deepEqual(textsOf(await read(text, { deepSplit: true })), ['(f p q)']);
  });

  it('has each shared part once', async () => {
    const lets = Array.from({ length: 60 }, (_, i) => `(let ((v${i + 1} (and v${i} v${i}))) `);
    const text = `(assert (let ((v0 (and p q))) ${lets.join('')}v60${')'.repeat(62)}`;
    assert.deepEqual(textsOf(await read(text, { deepSplit: true })), ['p', 'q']);
  });

  it('suggests --hard unnamed, unless --hard is given', async () => {
    const path = file(
      'f.smt2',
      '(assert false)(assert (! true :named n))(check-sat)(get-unsat-core)',
    );
    assert.match((await muskit(['mus', path])).stderr, /--hard unnamed gives that meaning/);
    assert.equal((await muskit(['mus', path, '--hard', 'unnamed'])).stderr, '');
  });
});
