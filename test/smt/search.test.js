import assert from 'node:assert/strict';

import { toSmtLib } from '../../dist/api/write.js';
import {
  countSets,
  enumerate,
  findMcs,
  findMus,
  readFormula,
  smallestMus,
  verify,
} from '../../dist/index.js';
import { collect, minimalSets } from '../support/brute-force.js';
import { forAll } from '../support/formulas.js';
import { ladder, smallScripts } from '../support/smt-scripts.js';
import { pigeons, withEachSolver } from '../support/smt.js';

const read = (text, options) => readFormula(Buffer.from(text), { name: 'a.smt2', ...options });

withEachSolver('conflicts in SMT-LIB', (smtSolver) => {
  // The embedded solver's thread is used again, so it starts the soonest.
  const runs = smtSolver === 'embedded' ? 12 : 2;

  it('are those of brute force', () =>
    forAll(smallScripts, runs, async ({ text, split, size, table }) => {
      const formula = await read(text, { split });
      assert.equal(formula.size, size);
      const { mus, mcs } = minimalSets(table);
      const run = enumerate(formula, { smtSolver, kind: 'both' });
      assert.deepEqual(await collect(run), { mus, mcs, core: [] });
      assert.equal(run.summary.status, mus.length > 0 ? 'complete' : 'satisfiable');
      if (mus.length === 0) return;

      const [smallest, fix] = [
        await smallestMus(formula, { smtSolver }),
        await findMcs(formula, { smtSolver }),
      ];
      assert.ok(mus.includes(smallest.indices.join(' ')) && mcs.includes(fix.indices.join(' ')));
      assert.ok(mus.every((set) => set.split(' ').length >= smallest.indices.length));
      const written = await read(await toSmtLib(formula, smallest.indices));
      const all = { type: 'mus', indices: [...smallest.indices.keys()] };
      assert.ok((await verify(written, all, { smtSolver })).valid);
    }));

  it("show the solver's error at the conjunct that has it", async () => {
    const text = `(declare-const x Int)
      (assert (let ((y (+ x 1))) (and (> y 0)
        (> y nothing))))`;
    await assert.rejects(findMus(await read(text, { split: true }), { smtSolver }), {
      code: 'ERR_MUSKIT_PARSE',
      message: /^a\.smt2:3:9: the solver says: .*nothing/,
    });
    await assert.rejects(findMus(await read('\n(assert 5)'), { smtSolver }), { line: 2 });
  });

  it('may use a name as a term, even without its assertion', async () => {
    const formula = await read(`(declare-const x Int)
      (assert (! (> (! (+ x 1) :named next) 5) :named large))
      (assert (not large)) (assert (> next 9))`);
    assert.deepEqual((await collect(enumerate(formula, { smtSolver }))).mus, ['0 1', '1 2']);
    const written = await read(await toSmtLib(formula, [1, 2]));
    assert.equal((await findMus(written, { smtSolver })).indices.length, 2);
  });

  it("get the file's logic where they need it", async () => {
    const formula = await read(`(set-logic QF_LRA) (define-fun one () Real 1)
      (declare-const x Real) (assert (< x one)) (assert (> x 0)) (assert (> (* 2 x) 3))`);
    assert.deepEqual((await findMus(formula, { smtSolver })).indices, [0, 2]);
  });

  it('do without a logic that the solver does not know', async () => {
    for (const logic of ['QF_UFLIRA', 'QF_UFDTLIA', 'QF_OURS']) {
      const formula = await read(`(set-logic ${logic}) (declare-const x Int)
        (assert (> x 4)) (assert (> x 0)) (assert (< x 2))`);
      assert.deepEqual((await findMus(formula, { smtSolver })).indices, [0, 2], logic);
    }
    const wrong = await read('(set-logic QF_UFLIRA)\n(assert nothing)');
    await assert.rejects(findMus(wrong, { smtSolver }), { line: 2, reason: /nothing/ });
  });

  it('may use the functions on strings', async () => {
    const formula = await read(`(set-logic ALL) (declare-const s String)
      (assert (str.contains s "ab")) (assert (< (str.len s) 2))`);
    assert.deepEqual((await findMus(formula, { smtSolver })).indices, [0, 1]);
  });

  // With the solver's own meaning of the name, each of these would have another MUS or none.
  for (const [what, text, indices] of [
    [
      'declared functions',
      `(set-logic QF_UFLIA) (declare-fun rem (Int Int) Int) (declare-fun |abs| (Int) Int)
       (assert (= (rem 4 2) 7)) (assert (< (abs 1) 0)) (assert (let ((r (rem 4 2))) (= r 8)))`,
      [0, 2],
    ],
    [
      'a defined function',
      `(declare-const x Int) (define-fun abs ((n Int)) Int (- n))
       (assert (> x 0)) (assert (< x 9)) (assert (> (abs x) 0))`,
      [0, 2],
    ],
    [
      'sorts and constructors',
      `(declare-sort Set 0) (declare-datatypes ((List 0)) (((none) (rem (a Int) (b Int)))))
       (declare-const s Set) (declare-const l List)
       (assert (is-rem l)) (assert (= s s)) (assert (not ((_ is rem) l)))`,
      [0, 2],
    ],
  ]) {
    it(`may give ${what} a name that the solver has built in`, async () => {
      const formula = await read(text, { split: true });
      assert.deepEqual((await findMus(formula, { smtSolver })).indices, indices);
    });
  }

  it('are refused, under their own name, for a symbol that is declared twice', async () => {
    const formula = await read(
      '(declare-const twice Int)\n(declare-const twice Int) (assert false)',
    );
    await assert.rejects(findMus(formula, { smtSolver }), { line: 2, reason: /[ '`]twice/ });
  });

  it('end at the time-out during a hard check', async () => {
    const result = await findMus(await read(pigeons(14)), { smtSolver, timeout: 200 });
    assert.deepEqual([result.status, result.type], ['timeout', 'none']);
  });
});

withEachSolver(
  'searches in SMT-LIB',
  (smtSolver) => {
    it('count many MUSes in few checks, and list them once with two threads', async () => {
      const { muses, status, satCalls } = await countSets(await read(ladder(12, 3)), { smtSolver });
      assert.deepEqual([muses, status], [3n ** 12n, 'complete']);
      assert.ok(satCalls < 2000, `${satCalls} checks`);
      const { mus } = await collect(enumerate(await read(ladder(6, 3)), { smtSolver, jobs: 2 }));
      assert.deepEqual([mus.length, new Set(mus).size], [3 ** 6, 3 ** 6]);
    });

    it('take strings, quantifiers, deep terms and every general algorithm', async () => {
      const formula = await read(`(declare-const s String) (declare-fun f (Int) Int)
        (assert (= s "a "")"" ;b")) (assert (= (str.len s) 2))
        (assert (forall ((i Int)) (! (> (f i) 0) :pattern ((f i)))))
        (assert ${'(not '.repeat(5000)}(< (f 3) 0)${')'.repeat(5000)})`);
      for (const algorithm of ['auto', 'marco', 'remus', 'tome']) {
        assert.deepEqual(
          await collect(enumerate(formula, { smtSolver, algorithm, kind: 'both' })),
          {
            mus: ['0 1', '2 3'],
            mcs: ['0 2', '0 3', '1 2', '1 3'],
            core: [],
          },
        );
      }
      await assert.rejects(findMus(formula, { algorithm: 'mcs-mus' }), /needs clauses/);
    });

    it('keep the built-in meaning of a name until the file defines it', async () => {
      const formula = await read(`(declare-const x Int) (assert (= (abs x) 3))
        (define-fun abs ((n Int)) Int (- (abs n))) (assert (= (abs x) (- 3))) (assert (= x 4))`);
      assert.deepEqual((await collect(enumerate(formula, { smtSolver }))).mus, ['0 2', '1 2']);
    });

    it('count identical constraints once if asked, and only those', async () => {
      const text = `(declare-const p Bool) (assert p) (assert  p ) (assert (not p))
        (assert (let ((p false)) p))`;
      const run = enumerate(await read(text, { split: true }), { smtSolver, dedupe: true });
      assert.deepEqual((await collect(run)).mus, ['0 2', '3']);
    });
  },
  ['embedded'],
);

withEachSolver(
  'a check without an answer',
  (smtSolver) => {
    it('makes the result approximate', async () => {
      const formula = await read(`(declare-fun f (Int) Int) (declare-const x Int)
        (assert (forall ((i Int)) (! (> (f (* 2 i)) (f i)) :pattern ((f (- i))))))
        (assert (> x 0))`);
      const { status, type } = await findMus(formula, { smtSolver });
      assert.deepEqual([status, type], ['approximate', 'none']);
    });
  },
  ['cvc5'],
);
