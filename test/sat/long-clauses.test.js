import assert from 'node:assert/strict';

import { Solver } from '../../dist/index.js';
import { native } from '../../dist/native/addon.js';
import { BACKENDS } from '../../dist/native/types.js';
import { randomClauses, randomSource } from '../support/formulas.js';

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Exactly one of the first `count` variables is true, by Sinz's sequential counter. */
function exactlyOne(count) {
  const links = upTo(count - 1).flatMap((variable) => {
    const seen = count + variable;
    return [
      [-variable, seen],
      [-seen, -(variable + 1)],
      [-seen, seen + 1],
    ];
  });
  return [upTo(count), ...links];
}

/** Calls `use` with a solver whose soft constraints are unit clauses, and with its `Control`. */
function withSolver(backend, hard, units, use) {
  const { Cnf, Control, SubsetSolver } = native();
  const clauses = [...hard, ...units.map((literal) => [literal])];
  const literals = Int32Array.from(clauses.flatMap((clause) => [...clause, 0]));
  const owners = Int32Array.from(clauses, (_, index) => Math.max(-1, index - hard.length));
  const control = new Control(() => undefined);
  const cnf = new Cnf(literals, owners, false, false, control);
  const solver = new SubsetSolver(cnf, Int32Array.from(units.keys()), BACKENDS[backend], control);
  try {
    return use(solver, control);
  } finally {
    for (const object of [solver, cnf, control]) object.dispose();
  }
}

const isSatisfiable = (solver, ...groups) => solver.isSatisfiable(Int32Array.from(groups));

describe('long clauses', () => {
  for (const backend of ['minisat', 'auto']) {
    it(`take ${backend} work in proportion to their length`, () => {
      const workFor = (count) =>
        withSolver(backend, exactlyOne(count), [1, count], (solver, control) => {
          const before = control.work();
          const answers = [[], [0], [1], [0, 1]].map((groups) => isSatisfiable(solver, ...groups));
          assert.deepEqual(answers, [true, true, true, false]);
          return control.work() - before;
        });
      const [short, long] = [workFor(4000), workFor(16_000)];
      assert.ok(long < 5 * short, `${short}, then ${long}`);
    });
  }

  it('let one propagation be stopped anywhere, and the solver goes on', () => {
    const count = 20_000;
    // The first variable starts a chain that falsifies all of the long clause but its last literal.
    const chain = upTo(count - 1).map((variable) => [-variable, variable + 1]);
    const long = [...upTo(count).map((variable) => -variable), count + 1];
    for (const allowed of [2000, 7000, 15_000]) {
      withSolver('minisat', [long, ...chain], [1, -(count + 1)], (solver, control) => {
        assert.ok(isSatisfiable(solver, 1));
        control.spend(10_000);
        const before = control.work();
        control.allow(allowed);
        assert.throws(() => isSatisfiable(solver, 0));
        assert.ok(control.work() - before < allowed + 5000, `${control.work() - before}`);
        control.allow(-1);
        assert.ok(isSatisfiable(solver, 0));
        assert.deepEqual([...solver.correction()], [1]);
        assert.ok(!isSatisfiable(solver, 0, 1));
      });
    }
  });

  it('give the answers of CaDiCaL, as facts shorten them and the store is compacted', () => {
    const variables = 200;
    const counts = { sat: 0, unsat: 0 };
    for (let seed = 0; seed < 10; seed++) {
      const random = randomSource(seed);
      const clauses = randomClauses(seed, variables, 60, [2, 3]).map(([first, ...rest]) => [
        -Math.abs(first),
        ...rest,
      ]);
      for (let i = 0; i < 30; i++) {
        const length = 60 + random(100);
        clauses.push(upTo(variables).filter(() => random(variables) < length));
      }
      const solvers = ['minisat', 'cadical'].map((solver) => new Solver({ solver }));
      for (const solver of solvers) solver.addClauses(clauses);
      for (let call = 0; call < 200; call++) {
        if (call % 10 === 9) {
          clauses.push([-1 - random(variables)]);
          for (const solver of solvers) solver.addClause(clauses.at(-1));
        }
        const assumed = upTo(variables).flatMap((variable) => (random(20) ? [-variable] : []));
        const [answer, expected] = solvers.map((solver) => solver.solveSync(assumed));
        assert.equal(answer, expected);
        counts[answer]++;
        if (answer === 'unsat') {
          assert.equal(solvers[1].solveSync(solvers[0].core()), 'unsat');
        } else {
          const model = new Set(solvers[0].model());
          assert.ok(clauses.every((clause) => clause.some((literal) => model.has(literal))));
        }
      }
      for (const solver of solvers) solver.dispose();
    }
    assert.ok(counts.sat > 200 && counts.unsat > 200, JSON.stringify(counts));
  });
});
