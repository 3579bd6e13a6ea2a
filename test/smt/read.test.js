import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';

import { toSmtLib } from '../../dist/api/write.js';
import { readFormula } from '../../dist/index.js';
import { readSmtLib } from '../../dist/smt/read.js';
import { forAll } from '../support/formulas.js';

const read = (text, options) => readFormula(Buffer.from(text), { name: 'f', ...options });
const textsOf = ({ sources }) => sources.map(({ text }) => text);

const SCRIPT = `; a comment (with "marks|
(set-info :source |two
lines|)
(declare-const |é ;| Bool)
(assert (! |é ;| :named |a name|))
  (assert (not ; why
  |é ;|))
(check-sat)`;

describe('reading SMT-LIB', () => {
  it('keeps the place, text and name of each assertion', async () => {
    const { format, names, sources, warnings } = await read(SCRIPT);
    assert.deepEqual([format, [...names], warnings], ['smt2', [[0, 'a name']], []]);
    assert.deepEqual(sources, [
      { line: 5, column: 12, text: '|é ;|', name: 'a name' },
      { line: 6, column: 11, text: '(not ; why\n  |é ;|)' },
    ]);
  });

  it('reads a file alike however it was saved', async () => {
    const meaning = async (bytes) => {
      const formula = await read(bytes);
      return [String(await toSmtLib(formula, [0, 1])), formula.sources.map(({ line }) => line)];
    };
    for (const bytes of [
      SCRIPT.replaceAll('\n', '\r\n'),
      SCRIPT.replaceAll('\n', '\r'),
      `\uFEFF${' '.repeat(10_000)}${SCRIPT}`,
      Buffer.from(`\uFEFF${SCRIPT}`, 'utf16le'),
      Buffer.concat([Buffer.from('; café', 'latin1'), Buffer.from(SCRIPT)]),
      gzipSync(SCRIPT),
    ]) {
      assert.deepEqual(await meaning(bytes), await meaning(SCRIPT));
    }
  });

  it('goes by the content, and by the name only where that cannot tell', async () => {
    const formatOf = async (text, name) => (await read(text, { name })).format;
    assert.equal(await formatOf('(assert true)', 'a.cnf'), 'smt2');
    assert.equal(await formatOf('c note\np cnf 1 1\n1 0', 'a.smt2'), 'cnf');
    assert.equal(await formatOf('', 'a.smt2.gz'), 'smt2');
    assert.deepEqual((await read(';')).warnings, ['f: there is no assertion']);
    assert.equal(await formatOf('', 'a'), 'cnf');
  });

  it('splits at and, under let and under names, and suggests that', async () => {
    const text = `(assert (! (and a (let ((u b) (v c)) (let ((u (not u)))
      (and u (! (or v d) :named own)))) (not (and a b))) :named all))`;
    assert.match((await read(text)).warnings[0], /--split makes each of its 4 conjuncts/);
    const formula = await read(text, { split: true });
    assert.deepEqual(textsOf(formula), ['a', 'u', '(or v d)', '(not (and a b))']);
    assert.deepEqual([...formula.names.values()], ['all.1', 'all.2', 'own', 'all.3']);
    assert.match(
      String(await toSmtLib(formula, [1])),
      /^\(assert \(! \(let \(\(u b\)\) \(let \(\(u \(not u\)\)\) u\)\) :named \|all.2\|\)\)$/m,
    );
  });

  it('warns if splitting leaves one constraint, or a conjunction behind a variable', async () => {
    const warningsOf = async (text) => (await read(text, { split: true })).warnings.join('\n');
    const bound = '(assert (let ((.def_0 (< x 1))) (let ((.def_1 (and .def_0 a))) .def_1)))';
    assert.match(await warningsOf(bound), /^f:1: --split leaves one constraint: .*".def_1"/);
    assert.match(await warningsOf(`(assert a)\n${bound}`), /^f:2: --split leaves a conjunction/);
    assert.match(
      await warningsOf('(assert (or a (and b c)))'),
      /^f: --split leaves one constraint/,
    );
    assert.equal(await warningsOf('(assert (let ((c (or a b))) (and a c)))'), '');
  });

  it('splits and writes any depth', async () => {
    const depth = 10_000;
    const text = `(assert ${'(let ((p (not p))) (and p '.repeat(depth)}p${'))'.repeat(depth)})`;
    const formula = await read(text, { split: true });
    assert.equal(formula.size, depth + 1);
    assert.equal(String(await toSmtLib(formula, [depth])).split('(let').length, depth + 1);
  });

  it('passes on no option and no question', async () => {
    const formula = await read(`(set-option :regular-output-channel "out.txt") (echo "x")
      (assert true) (get-model) (exit) (assert false)`);
    assert.equal(formula.warnings.length, 2);
    assert.equal(
      String(await toSmtLib(formula, [0])),
      '(set-logic ALL)\n(assert true)\n(check-sat)\n',
    );
  });

  for (const [text, column, reason] of [
    ['(pop 1)', 1, /no push to undo/],
    ['(push a)', 1, /takes a number of scopes/],
    ['(check-sat-assuming a)', 1, /one list of literals/],
    ['(assert-soft a :weight 0.5)', 24, /whole number/],
    ['(assert-soft a :weight (- 1))', 24, /whole number/],
    ['(assert-soft a :cost 1)', 16, /only :weight and :id/],
    ['(block-model :literals)', 1, /"block-model" is not supported/],
    ['(include "other.smt2")', 1, /"include" is not supported/],
    ['(assert (not a)', 1, /never closed/],
    ['(assert a))', 11, /closes nothing/],
    ['(assert (= s "a))', 14, /never closed/],
    ['(assert a b)', 1, /exactly one term/],
    ['assert', 1, /expected a command/],
    ['(assert |a\\|)', 9, /backslash/],
    ['(assert (not #|a|))', 14, /no symbol or number/],
    ['(assert |\xe9|)', 9, /not UTF-8/],
    ['(assert (! a :named))', 14, /takes a symbol/],
    ['(assert (! (! a :named n) :named |n|))', 24, /given twice/],
  ]) {
    it(`refuses ${text}`, () =>
      assert.rejects(read(Buffer.from(`; first\n${text}`, 'latin1')), {
        code: 'ERR_MUSKIT_PARSE',
        line: 2,
        column,
        reason,
      }));
  }

  it('gives any jumble either a parse error or constraints that it can write and read', () => {
    const word = fc.constantFrom('and', 'let', '!', ':named', ':k', 'a', '|b|', '"c"', '|', ';\n');
    const { sexp } = fc.letrec((tie) => ({
      sexp: fc.oneof(
        { maxDepth: 4 },
        word,
        fc.array(tie('sexp'), { maxLength: 4 }).map((items) => `(${items.join(' ')})`),
        fc.tuple(tie('sexp'), tie('sexp')).map(([a, b]) => `(let ((a ${a})) (and a ${b}))`),
        fc.tuple(tie('sexp'), word).map(([a, name]) => `(! ${a} :named ${name})`),
      ),
    }));
    const parse = (text, split) => readSmtLib({ text, file: 'f', split }, async () => {});
    return forAll(fc.tuple(sexp, fc.boolean()), 2000, async ([term, split]) => {
      const problem = await parse(`(assert ${term})`, split).catch((error) => {
        assert.equal(error.code, 'ERR_MUSKIT_PARSE');
      });
      if (!problem) return;
      const written = await parse(
        problem.write(Int32Array.from(Array(problem.size).keys())),
        false,
      );
      assert.ok(written.size >= problem.size);
    });
  });
});
