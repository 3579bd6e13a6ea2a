import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { SmtSession } from '../../dist/smt/session.js';
import { printSexp } from '../../dist/smt/sexp.js';
import { pigeons, withEachSolver } from '../support/smt.js';

const HARD = pigeons(14);
const sessions = [];

function open(options, host = { beat() {} }) {
  sessions.push(new SmtSession(host, options));
  return sessions.at(-1);
}

function closeAll() {
  for (const session of sessions.splice(0)) session[Symbol.dispose]();
}

withEachSolver('an SMT session', (smtSolver) => {
  afterEach(closeAll);

  it('gives answers, values and unsatisfiable assumptions', async () => {
    const session = open({ smtSolver });
    session.send('(declare-const x Int) (declare-const a Bool) (declare-const b Bool)');
    session.send('(declare-const c Bool) (assert (=> a (= x (- 3)))) (assert (or b (> x 0)))');
    assert.equal(await session.check(['a']), 'sat');
    assert.deepEqual(await session.values(['x', 'b', '(* x x)']), [['-', '3'], 'true', '9']);
    assert.equal(await session.check(['c', 'a', '(not b)']), 'unsat');
    assert.deepEqual((await session.unsatAssumptions()).sort(), ['(not b)', 'a']);
  });

  it('tells which terms are true, be they few or many', async () => {
    const session = open({ smtSolver });
    session.send('(declare-const x Int) (declare-const free Bool) (assert (= x 2))');
    assert.equal(await session.check(), 'sat');
    for (const length of [0, 4, 100]) {
      const bounds = Array.from({ length }, (_, bound) => bound);
      const truths = await session.truths(bounds.map((bound) => `(> x ${bound})`));
      assert.deepEqual(
        truths,
        bounds.map((bound) => bound < 2),
      );
    }
    const [free, negated] = await session.truths(['free', '(not free)']);
    assert.equal(free, !negated);
  });

  it('forgets on pop and on reset', async () => {
    const session = open({ smtSolver });
    session.send('(declare-const a Bool) (assert a)');
    session.push();
    session.send('(assert (not a))');
    assert.equal(await session.check(), 'unsat');
    session.pop();
    assert.equal(await session.check(), 'sat');
    session.reset();
    session.send('(declare-const a Bool)');
    assert.equal(await session.check(['(not a)']), 'sat');
    assert.equal(await session.check(['a']), 'sat');
  });

  it('ties an error to its command', async () => {
    const session = open({ smtSolver });
    session.send('(declare-const x Int)', 1);
    session.send('(assert (> missing x))', 2);
    session.send('(assert (> x 0))', 3);
    await assert.rejects(session.check(), {
      code: 'ERR_MUSKIT_SOLVER',
      reason: /^(?!line|Parse).*missing/,
      command: { text: '(assert (> missing x))', origin: 2 },
    });
  });

  it('stays usable after a time limit, beside another session', async () => {
    const [session, other] = [open({ smtSolver }), open({ smtSolver })];
    session.send('(declare-const x Int) (assert (= x 4))');
    session.push();
    session.send(HARD);
    const answers = await Promise.all([session.check([], 30), other.check()]);
    assert.deepEqual(answers, ['unknown', 'sat']);
    session.pop();
    assert.equal(await session.check([], 30_000), 'sat');
    assert.deepEqual(await session.values(['x']), ['4']);
  });

  it('throws what its host throws, from then on', async () => {
    const stop = new Error('stop');
    let beats = 0;
    const session = open({ smtSolver }, { beat: () => assert.ok(++beats < 10, stop) });
    session.send(HARD);
    await assert.rejects(session.check(), stop);
    await assert.rejects(session.check(), stop);
  });

  it('rejects a waiting question when it is closed', async () => {
    const session = open({ smtSolver });
    session.send(HARD);
    const endless = session.check();
    closeAll();
    await assert.rejects(endless, { code: 'ERR_MUSKIT_STATE' });
  });
});

withEachSolver(
  'Horn clauses',
  (smtSolver) => {
    afterEach(closeAll);

    it('give an invariant, or unsat if there is none', async () => {
      const session = open({ smtSolver, logic: 'HORN' });
      const counter = (bad) => `(declare-fun inv (Int) Bool) (assert (inv 0))
        (assert (forall ((x Int)) (=> (and (inv x) (< x 5)) (inv (+ x 1)))))
        (assert (forall ((x Int)) (=> (and (inv x) (= x ${bad})) false)))`;
      session.send(counter(4));
      assert.equal(await session.check(), 'unsat');
      session.reset();
      session.send(counter(7));
      assert.equal(await session.check(), 'sat');
      const checker = open({ smtSolver });
      checker.send((await session.model()).map(printSexp).join('\n'));
      checker.send('(assert (and (inv 0) (inv 5) (not (inv 7))))');
      assert.equal(await checker.check(), 'sat');
    });
  },
  ['z3', 'embedded'],
);

describe('the choice of an SMT solver', () => {
  afterEach(closeAll);

  it('refuses one that is unknown or missing', () => {
    assert.throws(() => open({ smtSolver: 'yices' }), { code: 'ERR_MUSKIT_ARGUMENT' });
    assert.throws(() => open({ smtSolver: './no/z3' }), { code: 'ERR_MUSKIT_SOLVER' });
  });

  it('is the embedded one if the PATH has no z3', () => {
    const { PATH } = process.env;
    process.env.PATH = '';
    try {
      assert.equal(open().solver.path, undefined);
    } finally {
      process.env.PATH = PATH;
    }
  });

  it('reports a solver that dies, with its last words', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'muskit-'));
    const smtSolver = join(folder, 'z3');
    writeFileSync(smtSolver, '#!/bin/sh\nread line\necho no memory >&2\nexit 7\n', { mode: 0o755 });
    await assert
      .rejects(open({ smtSolver }).check(), {
        code: 'ERR_MUSKIT_SOLVER',
        message: /ended unexpectedly \(status 7\): no memory/,
      })
      .finally(() => rmSync(folder, { recursive: true }));
  });
});
