// The techniques that report sets without proving each by SAT calls, each alone against brute force.

import assert from 'node:assert/strict';
import { prepare } from '../../dist/api/problem.js';
import { budgetsWithin } from '../../dist/cnf/auto/budgets.js';
import { auto } from '../../dist/cnf/auto/enumerate.js';
import { smallest } from '../../dist/cnf/auto/smallest.js';
import { CnfOracle } from '../../dist/cnf/oracle.js';
import { enumerate } from '../../dist/index.js';
import { native } from '../../dist/native/addon.js';
import { Answer, BACKENDS } from '../../dist/native/types.js';
import { eachOf, everything, weigh } from '../../dist/subsets/sets.js';
import { collect, minimalSets, satisfiability, spelled } from '../support/brute-force.js';
import { diamonds, forAll, randomClauses, smallFormulas } from '../support/formulas.js';

const SETTINGS = { algorithm: 'auto', solver: 'auto' };

function open(problem) {
  const { literals, owners } = prepare(problem).subject.cnf;
  const control = new (native().Control)(() => undefined);
  const cnf = new (native().Cnf)(literals, owners, false, false, control);
  const labels = cnf.origins();
  const labelled = (set) => Array.from(set, (index) => labels[index]);
  return { cnf, control, labels, labelled };
}

const singly = (clauses) => clauses.map((clause) => ({ clauses: [clause], weight: 1 }));

/** Formulas with a dozen or so small MUSes, in which hard clauses are none, some or most. */
function* denseFormulas(count) {
  for (let seed = 0; seed < count; seed++) {
    const soft = singly(randomClauses(seed, 6, 13, [1, 1, 2, 2, 2]));
    yield { hard: [], soft };
    yield { hard: randomClauses(seed + 1000, 6, 4, [2, 3]), soft };
    const wishes = randomClauses(seed + 2000, 8, 12, [1, 1, 1, 2]);
    yield { hard: randomClauses(seed + 3000, 8, 16, [2, 3, 3]), soft: singly(wishes) };
  }
}

function isRefutedByPropagation(clauses) {
  const trail = new Set();
  for (let size = -1; size < trail.size;) {
    size = trail.size;
    for (const clause of clauses) {
      const open = new Set(clause.filter((literal) => !trail.has(-literal)));
      if (open.size === 0) return true;
      if (open.size === 1) trail.add(...open);
    }
  }
  return false;
}

describe('unit refutations', () => {
  function listed(problem) {
    const { cnf, control, labels, labelled } = open(problem);
    const ledger = new (native().Ledger)(native().uniqueNumber());
    ledger.prepare(labels.length);
    const refutations = new (native().UnitRefutations)(cnf, control);
    const sets = [];
    while (!refutations.isDone()) sets.push(...[...eachOf(refutations.next(ledger))].map(labelled));
    return sets;
  }

  it('are the MUSes of single clauses that propagation refutes', () =>
    forAll(smallFormulas, 400, async ({ soft }) => {
      const formula = { hard: [], soft };
      const { mus } = minimalSets(satisfiability(formula));
      const found = spelled(listed(formula));
      for (const set of found) assert.ok(mus.includes(set), `${set} is no MUS`);
      for (const set of mus) {
        const groups = set.split(' ').map((member) => soft[member].clauses);
        if (groups.some(({ length }) => length > 1) || !isRefutedByPropagation(groups.flat()))
          continue;
        assert.ok(found.includes(set), `${set} is missing`);
      }
    }));

  it('are MUSes where derivations are long and share literals', async () => {
    let total = 0;
    for (let seed = 0; seed < 30; seed++) {
      const clauses = randomClauses(seed, 10, 30, [1, 2, 2, 2, 2, 3, 3, 3]);
      const all = new Set((await collect(enumerate(clauses, { algorithm: 'camus' }))).mus);
      const found = spelled(listed(clauses));
      for (const set of found) assert.ok(all.has(set), `${set} is no MUS`);
      total += found.length;
    }
    assert.ok(total > 1000, `${total} MUSes`);
  });

  it('come smallest first', () => {
    const sizes = listed([...diamonds(3, 2), [-1, 4], [-2, 4]]).map(({ length }) => length);
    assert.deepEqual(sizes, [3, 5, 5, ...Array(8).fill(8)]);
  });

  it('follow a long chain without recursion', () => {
    const length = 10_000;
    const chain = [[1], ...Array.from({ length }, (_, i) => [-(i + 1), i + 2]), [-(length + 1)]];
    const { cnf, control } = open(chain);
    const ledger = new (native().Ledger)(native().uniqueNumber());
    ledger.prepare(chain.length);
    const refutations = new (native().UnitRefutations)(cnf, control);
    const sizes = [];
    for (let turn = 0; turn < 50; turn++) {
      for (const set of eachOf(refutations.next(ledger))) sizes.push(set.length);
    }
    assert.deepEqual(sizes, [chain.length]);
  });

  it('refuse hard clauses, which could make a member needless', () => {
    assert.throws(() => listed({ hard: [[1, 2]], soft: [[[1]], [[-1]]] }), /hard clauses/);
  });
});

describe('the walk among MCSes', () => {
  /** The sets of some steps, and those that rotation adds. Those of one member become hard. */
  function walked(formula, backend) {
    const { cnf, control, labelled } = open(formula);
    const walk = new (native().CorrectionWalk)(cnf, backend, 0, control);
    const archive = new (native().SetArchive)();
    const [reached, rotated] = [[], []];
    for (
      let call = 0, answer;
      call < 100 && (answer = walk.advance(1)) !== Answer.Unsatisfiable;
      call++
    ) {
      if (answer === Answer.Unknown) continue;
      const correction = walk.correction();
      archive.insert(correction);
      reached.push(labelled(correction));
      while (walk.canRotate()) rotated.push(...[...eachOf(walk.rotate(archive))].map(labelled));
      if (correction.length === 1) walk.keep(correction);
    }
    return { reached, rotated };
  }

  function assertMcses(formula, backend) {
    const { mcs, isSatisfiable } = minimalSets(satisfiability(formula));
    const { reached, rotated } = walked(formula, backend);
    assert.equal(reached.length > 0, isSatisfiable || mcs.length > 0);
    for (const set of spelled([...reached, ...rotated])) {
      assert.ok(isSatisfiable ? set === '' : mcs.includes(set), `${set} is no MCS`);
    }
    assert.equal(new Set(spelled(rotated)).size, rotated.length);
    return rotated.length;
  }

  for (const [name, backend] of Object.entries(BACKENDS)) {
    it(`reaches only MCSes on ${name}`, () =>
      forAll(smallFormulas, 200, async (formula) => void assertMcses(formula, backend)));
  }

  it('rotates into MCSes, also where hard clauses must be repaired', () => {
    const rotated = [0, 0, 0];
    for (const [index, formula] of [...denseFormulas(40)].entries()) {
      rotated[index % 3] += assertMcses(formula, BACKENDS.auto);
    }
    for (const count of rotated) assert.ok(count > 20, rotated.join());
  });

  it('multiplies the moves of independent conflicts', () => {
    const chainAt = (first) => [[first], [-first, first + 1], [-first - 1]];
    const { reached, rotated } = walked([1, 3, 5, 7, 9].flatMap(chainAt), BACKENDS.auto);
    assert.equal(new Set(spelled([reached[0], ...rotated])).size, 3 ** 5);
  });
});

describe('under a memory limit', () => {
  /** The sets, of the first 30,000, that come before the 2,000th SAT call. */
  async function earlySets(clauses, kind, memoryLimit) {
    const { cnf, control, labels } = open(clauses);
    const oracle = new CnfOracle(cnf, labels.length, control, SETTINGS);
    const budgets = { ...budgetsWithin(memoryLimit), headStart: 0 };
    let count = 0;
    for await (const { set } of auto(oracle, { kind, counts: false }, undefined, budgets)) {
      if (control.satCalls() > 2000 || (set && ++count === 30_000)) break;
    }
    return count;
  }

  it('the walk stops when its MCSes have taken their part of it', async () => {
    const chainAt = (first) => [[first], [-first, first + 1], [-first - 1]];
    const clauses = Array.from({ length: 30 }, (_, i) => chainAt(2 * i + 1)).flat();
    assert.equal(await earlySets(clauses, 'mcs', Infinity), 30_000);
    assert.ok((await earlySets(clauses, 'mcs', 1 << 20)) < 10_000);
  });
});

describe('shrinking where most clauses are hard', () => {
  for (const algorithm of ['marco', 'remus', 'tome', 'auto']) {
    it(`lets ${algorithm} list the MUSes of brute force`, async () => {
      for (const formula of denseFormulas(40)) {
        if (formula.hard.length <= formula.soft.length) continue;
        const { mus } = minimalSets(satisfiability(formula));
        assert.deepEqual((await collect(enumerate(formula, { algorithm }))).mus, mus);
      }
    });
  }

  it('shrinks a large core in a solver of its own', async () => {
    const wishes = Array.from({ length: 150 }, (_, i) => i + 1);
    const spare = wishes.flatMap((wish) => [
      [-wish, 200 + wish],
      [-wish, -200 - wish, 400],
    ]);
    const hard = [wishes.slice(0, 120).map((wish) => -wish), ...spare];
    const { cnf, control, labels } = open({ hard, soft: wishes.map((wish) => [[wish]]) });
    const oracle = new CnfOracle(cnf, labels.length, control, SETTINGS);
    assert.deepEqual(await oracle.shrink(everything(150), Int32Array.of(3)), everything(120));
  });

  it('needs no SAT call for a member that an earlier model shows critical', async () => {
    const wishes = [1, 2, 3, 4, 5, 6];
    const hard = Array(10).fill(wishes.map((wish) => -wish));
    const { cnf, control, labels } = open({ hard, soft: wishes.map((wish) => [[wish]]) });
    const oracle = new CnfOracle(cnf, labels.length, control, SETTINGS);
    const all = everything(wishes.length);
    const calls = [];
    for (let round = 0; round < 8; round++) {
      assert.deepEqual(await oracle.shrink(all, Int32Array.of()), all);
      calls.push(control.satCalls());
    }
    assert.ok(calls[0] > 0);
    assert.equal(calls.at(-1), calls.at(-2));
  });
});

describe('smallest, with its helpers from the start', () => {
  async function assertLightest(formula) {
    const { cnf, control, labels, labelled } = open(formula);
    const oracle = new CnfOracle(cnf, labels.length, control, SETTINGS);
    const first = await oracle.findMus(everything(oracle.size));
    if (!first?.length) return 0;
    const { mus } = minimalSets(satisfiability(formula));
    const weightOf = (set) => set.split(' ').reduce((sum, i) => sum + formula.soft[i].weight, 0);
    const least = Math.min(...mus.map(weightOf));
    const weights = Float64Array.from(labels, (label) => formula.soft[label].weight);
    const budgets = { conflicts: 1, entry: 1e6, headStart: 0 };
    let best = first;
    for await (const step of smallest(oracle, SETTINGS, weights, first, budgets)) {
      if ('lowerBound' in step) assert.ok(step.lowerBound <= least);
      else assert.ok(mus.includes(labelled((best = step.mus)).join(' ')));
    }
    assert.equal(weigh(weights, best), least);
    return Number(best !== first);
  }

  it('gives only true bounds and MUSes, and ends with a lightest', async () => {
    await forAll(smallFormulas, 300, async (formula) => void (await assertLightest(formula)));
    let improved = 0;
    for (const formula of denseFormulas(40)) improved += await assertLightest(formula);
    assert.ok(improved > 5, `${improved} were improved`);
  });
});
