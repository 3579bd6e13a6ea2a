import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';

import { Solver } from '../../dist/index.js';
import { runScript } from '../support/cli.js';
import { pigeons } from '../support/families.js';

const STATE = { code: 'ERR_MUSKIT_STATE' };
const ARGUMENT = { code: 'ERR_MUSKIT_ARGUMENT' };

const VARIABLES = [1, 2, 3, 4, 5, 1000, 2 ** 31 - 1];
const ASSIGNMENTS = Array.from({ length: 2 ** VARIABLES.length }, (_, bits) =>
  VARIABLES.map((variable, place) => ((bits >> place) & 1 ? variable : -variable)),
);
const hasAll = (model, literals) => literals.every((literal) => model.includes(literal));
const satisfies = (model, clause) => clause.some((literal) => model.includes(literal));

/** Makes each call on a solver, and checks it against the list of all models. */
class Mirror {
  clauses = [];
  models = ASSIGNMENTS;
  mentioned = new Set();
  answer = 'unknown';

  constructor(solver) {
    this.solver = solver;
  }

  add(clauses, isFlat) {
    if (clauses.length === 1) this.solver.addClause(clauses[0]);
    else if (!isFlat) this.solver.addClauses(clauses);
    else this.solver.addClauses(Int32Array.from(clauses.flatMap((clause) => [...clause, 0])));
    this.clauses.push(...clauses);
    this.models = this.models.filter((model) => clauses.every((c) => satisfies(model, c)));
    for (const literal of clauses.flat()) this.mentioned.add(Math.abs(literal));
    this.answer = 'unknown';
  }

  async solve(call, assumptions, maximize, conflicts) {
    this.answer = await this.solver[call](assumptions, { maximize, conflicts });
    for (const literal of [...assumptions, ...maximize]) this.mentioned.add(Math.abs(literal));
    this.query = { assumptions, maximize };
    if (this.answer === 'unknown' && conflicts !== undefined) return;
    assert.equal(this.answer, this.models.some((m) => hasAll(m, assumptions)) ? 'sat' : 'unsat');
  }

  misuse(literal) {
    assert.throws(() => this.solver.addClauses([[1], [2, literal]]), ARGUMENT);
    assert.throws(() => this.solver.solveSync([literal]), ARGUMENT);
    assert.throws(() => this.solver.solveSync([], { maximize: [literal] }), ARGUMENT);
  }

  checkModel() {
    if (this.answer !== 'sat') return assert.throws(() => this.solver.model(), STATE);
    const { assumptions, maximize } = this.query;
    const model = this.solver.model();
    const mentioned = VARIABLES.filter((variable) => this.mentioned.has(variable));
    assert.deepEqual(model.map(Math.abs), mentioned);
    assert.ok(hasAll(model, assumptions) && this.clauses.every((c) => satisfies(model, c)));
    const won = maximize.filter((literal) => model.includes(literal));
    for (const lost of maximize.filter((literal) => !won.includes(literal))) {
      assert.ok(!this.models.some((other) => hasAll(other, [...assumptions, ...won, lost])));
    }
  }

  checkCore() {
    if (this.answer !== 'unsat') return assert.throws(() => this.solver.core(), STATE);
    const core = this.solver.core();
    assert.ok(hasAll(this.query.assumptions, core));
    assert.ok(!this.models.some((model) => hasAll(model, core)));
  }
}

const literal = fc.constantFrom(...VARIABLES.flatMap((variable) => [variable, -variable]));
const literals = (minLength, maxLength) => fc.array(literal, { minLength, maxLength });
const clause = fc.oneof({ weight: 30, arbitrary: literals(2, 4) }, literals(0, 1));
const step = (weight, name, ...parts) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), ...parts),
});
const query = [literals(0, 4), literals(0, 8), fc.constantFrom(undefined, undefined, 0, 1, 3)];
const steps = fc.array(
  fc.oneof(
    step(8, 'add', fc.array(clause, { maxLength: 3 }), fc.boolean()),
    step(10, 'solve', fc.constant('solveSync'), ...query),
    step(1, 'solve', fc.constant('solve'), ...query),
    step(1, 'misuse', fc.constantFrom(0, NaN, 1.5, 2 ** 32 + 1, -(2 ** 31), '1', null)),
  ),
  { maxLength: 60, size: 'max' },
);

describe('Solver', () => {
  for (const name of ['minisat', 'cadical', 'auto']) {
    describe(name, () => {
      let solver;
      beforeEach(() => (solver = new Solver({ solver: name })));
      afterEach(() => solver.dispose());

      /** Endless under the assumption 1, and easy under -1. */
      const addEndless = () => solver.addClauses(pigeons(14, 2).map((c) => [-1, ...c]));

      it('agrees with brute force on random call sequences', () =>
        fc.assert(
          fc.asyncProperty(steps, async (sequence) => {
            const mirror = new Mirror(new Solver({ solver: name }));
            for (const [call, ...values] of sequence) {
              await mirror[call](...values);
              mirror.checkModel();
              mirror.checkCore();
            }
            mirror.solver.dispose();
          }),
          { seed: 2, numRuns: 200 },
        ));

      it('answers unknown when a budget or the time runs out, and goes on', async () => {
        addEndless();
        for (const call of ['solve', 'solveSync']) {
          for (const options of [{ conflicts: 50 }, { timeout: 20 }, { timeout: 0 }]) {
            assert.equal(await solver[call]([1], { ...options, maximize: [2, 3] }), 'unknown');
            assert.throws(() => solver.model(), STATE);
            assert.equal(await solver[call]([-1, -2, -3]), 'sat');
          }
        }
      });

      it('rejects with the reason of an abort, and goes on', async () => {
        addEndless();
        const signal = AbortSignal.timeout(20);
        await assert.rejects(solver.solve([1], { signal }), { name: 'TimeoutError' });
        await assert.rejects(solver.solve([-1], { signal }), { name: 'TimeoutError' });
        assert.equal(await solver.solve([-1]), 'sat');
      });

      it('refuses other calls while it solves, and after it is disposed', async () => {
        const refusesAll = async () => {
          for (const call of ['addClause', 'addClauses', 'solveSync', 'model', 'core']) {
            assert.throws(() => solver[call]([]), STATE);
          }
          await assert.rejects(solver.solve(), STATE);
        };
        const solving = addEndless().solve([1]);
        await refusesAll();
        await setTimeout(20);
        solver[Symbol.dispose]();
        assert.equal(await solving, 'unknown');
        await refusesAll();
      });
    });
  }

  it('answers unknown when it is disposed at any moment of a solve', async () => {
    for (let spins = 0; spins < 200; spins++) {
      const solver = new Solver().addClauses([[1], [-1]]);
      const solving = solver.solve();
      for (let spin = 0; spin < 10 * spins; spin++) performance.now();
      solver.dispose();
      assert.equal(await solving, 'unknown');
    }
  });

  it('keeps its clauses when a hard call moves it from MiniSat to CaDiCaL', () => {
    const solver = new Solver().addClauses([[-200, 201], ...pigeons(14, 2).map((c) => [-1, ...c])]);
    assert.equal(solver.solveSync([1], { conflicts: 30_100 }), 'unknown');
    assert.equal(solver.solveSync([-1, 200, -201]), 'unsat');
    assert.ok(hasAll(solver.core(), [200, -201]));
    solver.dispose();
  });

  it('names a wrong option', () => {
    assert.throws(() => new Solver({ solver: 'other' }), /one of auto, minisat, cadical/);
    assert.throws(() => new Solver().solveSync([], { conflict: 1 }), /Unknown option "conflict"/);
  });

  it('ignores CADICAL_* environment variables', async () => {
    const script = `
      const solver = new muskit.Solver({ solver: 'cadical' }).addClauses(formulas.pigeons(7).slice(1));
      console.log(solver.solveSync(), solver.model().join());
      console.log(solver.solveSync([1], { maximize: [2, 3] }), solver.core());`;
    const options = { QUIET: 0, VERBOSE: 3, REPORT: 1, PHASE: 0, LUCKY: 0, CHECK: 1, SEED: 9 };
    const env = Object.fromEntries(Object.entries(options).map(([k, v]) => [`CADICAL_${k}`, v]));
    env.CADICAL_API_TRACE = '/dev/stdout';
    const [plain, steered] = await Promise.all([runScript(script), runScript(script, { env })]);
    assert.match(plain.stdout, /^sat .*\nunsat \[ 1 \]\n$/);
    assert.deepEqual(steered, plain);
  });
});
