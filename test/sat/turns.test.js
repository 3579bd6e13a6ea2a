// With turns this short, `auto` passes calls between its two solvers on formulas that brute force
// can check.

import assert from 'node:assert/strict';

import { native } from '../../dist/native/addon.js';
import { Answer, BACKENDS, NO_BUDGET } from '../../dist/native/types.js';
import { pigeons } from '../support/families.js';
import { randomClauses, randomSource } from '../support/formulas.js';

const VARIABLES = 12;
const holds = (bits, literal) => Boolean((bits >> (Math.abs(literal) - 1)) & 1) === literal > 0;
const holdAll = (bits, literals) => literals.every((literal) => holds(bits, literal));

/** Without `firstTurn`, the backend is as users get it. */
function open(backend, firstTurn) {
  const { Control, DimacsSolver, uniqueNumber } = native();
  const control = new Control(() => undefined);
  const solver = new DimacsSolver(uniqueNumber(), BACKENDS[backend]);
  if (firstTurn !== undefined) solver.setFirstTurn(firstTurn);
  return {
    add: (clauses) => solver.addClauses(Int32Array.from(clauses.flatMap((c) => [...c, 0]))),
    solve(assumed, preferred = [], conflicts = NO_BUDGET) {
      const lists = [assumed, preferred].map((literals) => Int32Array.from(literals));
      const answer = solver.solve(control, ...lists, conflicts);
      if (answer === Answer.Satisfiable) return { model: [...solver.model()] };
      return answer === Answer.Unsatisfiable ? { core: [...solver.core()] } : {};
    },
    dispose: () => [solver, control].forEach((object) => object.dispose()),
  };
}

/** Checks each answer of a random series of calls against all models, and returns the answers. */
function checkedCalls(seed, solver) {
  const random = randomSource(seed);
  const drawn = (count, variables, lengths) =>
    randomClauses(random(1e9), variables, count, lengths);
  let models = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits);
  const results = [];
  for (let call = 0; call < 24; call++) {
    // The last variables come late, when both solvers may be there already.
    const variables = Math.min(VARIABLES, 9 + (call >> 2));
    const clauses = drawn(call === 0 ? 150 : 6, variables, [5, 6]);
    solver.add(clauses);
    models = models.filter((bits) => clauses.every((c) => c.some((lit) => holds(bits, lit))));
    const [assumed] = drawn(1, variables, [0, 1, 2, 3]);
    const [preferred] = drawn(1, variables, [0, 0, 6]);
    const conflicts = [NO_BUDGET, NO_BUDGET, NO_BUDGET, 0, 2][random(5)];
    const { model, core } = solver.solve(assumed, preferred, conflicts);
    results.push(model ?? core);
    const isPossible = (literals) => models.some((bits) => holdAll(bits, literals));
    if (model) {
      assert.ok(isPossible(model) && assumed.every((literal) => model.includes(literal)));
      const won = preferred.filter((literal) => model.includes(literal));
      for (const lost of preferred.filter((literal) => !won.includes(literal))) {
        assert.ok(!isPossible([...assumed, ...won, lost]));
      }
    } else if (core) {
      assert.ok(!isPossible(core) && core.every((literal) => assumed.includes(literal)));
    } else {
      assert.notEqual(conflicts, NO_BUDGET);
    }
  }
  solver.dispose();
  return JSON.stringify(results);
}

describe('the turns of auto', () => {
  const SEEDS = Array.from({ length: 40 }, (_, seed) => seed);
  const answersOf = (...solver) => SEEDS.map((seed) => checkedCalls(seed, open(...solver)));
  let ofMinisat;
  before(() => (ofMinisat = answersOf('minisat')));

  it('leave easy calls to MiniSat', () => assert.deepEqual(answersOf('auto'), ofMinisat));

  for (const firstTurn of [0, 10, 30]) {
    it(`agree with brute force, the same in every run, from a first turn of ${firstTurn}`, () => {
      const answers = answersOf('auto', firstTurn);
      assert.deepEqual(answersOf('auto', firstTurn), answers);
      const changed = SEEDS.filter((seed) => answers[seed] !== ofMinisat[seed]);
      assert.ok(changed.length > SEEDS.length / 2, `the turns changed only ${changed.length} runs`);
    });
  }

  it('share one budget of conflicts, and end in an answer without one', () => {
    const solver = open('auto', 100);
    solver.add(pigeons(7, 2).map((clause) => [-1, ...clause]));
    assert.deepEqual(solver.solve([1], [], 100), {});
    assert.deepEqual(solver.solve([1]), { core: [1] });
    assert.ok(solver.solve([]).model.includes(-1));
    solver.dispose();
  });
});
