// With thresholds this small, the search for one MUS turns to each of its techniques even on
// formulas that brute force can check: CaDiCaL's proofs and their lemmas, calls that are put off,
// rounds of insertion, selectors for few groups, and threads that share criticals.

import assert from 'node:assert/strict';
import { prepare } from '../../dist/api/problem.js';
import { CnfOracle } from '../../dist/cnf/oracle.js';
import { findMusTogether } from '../../dist/cnf/shared-search.js';
import { CnfVerifier } from '../../dist/cnf/verifier.js';
import { findMus, verify } from '../../dist/index.js';
import { native } from '../../dist/native/addon.js';
import { everything } from '../../dist/subsets/sets.js';
import { minimalSets, satisfiability } from '../support/brute-force.js';
import { forAll, pigeonhole, randomClauses, smallFormulas } from '../support/formulas.js';

const THRESHOLDS = {
  'CaDiCaL first, and a round after each call that is put off': { patience: 0, firstTurn: 0 },
  'turns of a few propagations': { patience: 0, firstTurn: 1 },
  'a little patience': { patience: 2, firstTurn: 0 },
};
const VARIABLES = 11;

const inGroups = (clauses, size) =>
  Array.from({ length: Math.ceil(clauses.length / size) }, (_, i) => ({
    clauses: clauses.slice(size * i, size * (i + 1)),
  }));

/** Clauses of one length. Without repeated variables, they need some conflicts to refute. */
const uniformClauses = (seed, count, length) =>
  randomClauses(seed, VARIABLES, 5 * count, [length])
    .filter((clause) => new Set(clause.map(Math.abs)).size === length)
    .slice(0, count);

/** Plain clauses, many groups, and few. The first ones are satisfiable. */
function* mediumFormulas(count) {
  for (let seed = 0; seed < count; seed++) {
    const clauses = uniformClauses(seed, 100 + 6 * seed, 4);
    yield { hard: [], soft: inGroups(clauses, 1) };
    yield { hard: clauses.slice(0, 30), soft: inGroups(clauses.slice(30), 3) };
    const long = uniformClauses(seed, 220 + 10 * seed, 5);
    yield { hard: long.slice(0, 150), soft: inGroups(long.slice(150), 16) };
  }
}

/** By trying every assignment: whether the members are satisfiable, and those that are critical. */
function examine({ hard, soft }, members) {
  const criticals = new Set();
  for (let model = 0; model < 2 ** VARIABLES; model++) {
    const isTrue = (literal) => ((model >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    const holds = (clauses) => clauses.every((clause) => clause.some(isTrue));
    if (!holds(hard)) continue;
    const falsified = members.filter((member) => !holds(soft[member].clauses));
    if (falsified.length === 0) return { isSatisfiable: true };
    if (falsified.length === 1) criticals.add(falsified[0]);
  }
  return { isSatisfiable: false, criticals };
}

function assertAnswer(formula, found) {
  const { isSatisfiable, criticals } = examine(formula, found ?? [...formula.soft.keys()]);
  assert.equal(isSatisfiable, found === undefined);
  if (found) assert.equal(criticals.size, found.length);
}

/** Runs `search` on this thread, and gives its set in the formula's own indices. */
async function withOracle(formula, solver, thresholds, search, heartbeat = () => undefined) {
  const { literals, owners } = prepare(formula).subject.cnf;
  const control = new (native().Control)(heartbeat);
  const cnf = new (native().Cnf)(literals, owners, false, true, control);
  const labels = cnf.origins();
  const settings = { algorithm: 'auto', solver };
  const oracle = new CnfOracle(cnf, labels.length, control, settings, thresholds);
  try {
    const found = await search(oracle);
    return found && Array.from(found, (index) => labels[index]);
  } finally {
    oracle[Symbol.dispose]();
    control[Symbol.dispose]();
  }
}

const alone = (oracle) => oracle.findMus(everything(oracle.size));

describe('one MUS with tiny thresholds', () => {
  for (const [name, thresholds] of Object.entries(THRESHOLDS)) {
    it(`matches brute force on small formulas with ${name}`, () =>
      forAll(smallFormulas, 300, async (formula) => {
        const { mus, isSatisfiable } = minimalSets(satisfiability(formula));
        const found = await withOracle(formula, 'auto', thresholds, alone);
        assert.ok(isSatisfiable ? found === undefined : mus.includes(found.join(' ')));
      }));

    it(`matches brute force on formulas that need search with ${name}`, async () => {
      const verdicts = new Set();
      for (const formula of mediumFormulas(25)) {
        for (const solver of ['auto', 'minisat', 'cadical']) {
          const found = await withOracle(formula, solver, thresholds, alone);
          assertAnswer(formula, found);
          verdicts.add(found === undefined);
        }
      }
      assert.equal(verdicts.size, 2);
    });
  }

  it('gives MUSes that plain calls confirm where CaDiCaL eliminates variables', async () => {
    for (let seed = 0; seed < 3; seed++) {
      // Each clause is cut in two, with a variable between that elimination removes again.
      const clauses = randomClauses(seed, 80, 400).flatMap(([a, b, c], i) => [
        [a, b, 100 + i],
        [c, -100 - i],
      ]);
      const indices = await withOracle(clauses, 'auto', { patience: 1, firstTurn: 0 }, alone);
      const { faults } = await verify(clauses, { type: 'mus', indices }, { solver: 'cadical' });
      assert.deepEqual(faults, []);
    }
  });

  it('holds an unsatisfiable core wherever it is stopped', async () => {
    const sizes = new Set();
    for (let work = 2048; work < 400_000; work = Math.ceil(1.3 * work)) {
      const formula = { hard: [], soft: inGroups(uniformClauses(3, 400, 5), 1) };
      const core = await withOracle(formula, 'auto', { patience: 0, firstTurn: 0 }, (oracle) => {
        oracle.control.allow(work);
        return alone(oracle).catch(() => oracle.latestCore());
      });
      if (core) assert.equal(examine(formula, core).isSatisfiable, false);
      sizes.add(core?.length);
    }
    assert.ok(sizes.size > 3, [...sizes].join());
  });
});

describe('few groups that are all hard to decide', () => {
  it('are refuted as a whole, or found satisfiable, when many calls are put off', async () => {
    const verdicts = new Set();
    for (let seed = 0; seed < 8; seed++) {
      const clauses = uniformClauses(seed, 220 + 20 * seed, 5);
      // Copies of the hard clauses make the selectors few.
      const hard = Array(10).fill(clauses.slice(0, 150)).flat();
      const formula = { hard, soft: inGroups(clauses.slice(150), 1).slice(0, 70) };
      formula.soft.forEach((group, i) =>
        group.clauses.push(...clauses.slice(220 + 2 * i, 222 + 2 * i)),
      );
      const found = await withOracle(formula, 'auto', { patience: 0, firstTurn: 0 }, alone);
      assertAnswer(formula, found);
      verdicts.add(found === undefined);
    }
    assert.equal(verdicts.size, 2);
  });
});

describe('one MUS on several threads', () => {
  it('takes only true criticals from a follower', async () => {
    let offered = 0;
    for (const formula of mediumFormulas(12)) {
      // The leader takes one step at a time, and the follower runs whenever the leader waits.
      const key = native().uniqueNumber();
      const thresholds = { patience: 2, firstTurn: 0 };
      let isOver = false;
      const follower = withOracle(
        formula,
        'auto',
        thresholds,
        (oracle) => findMusTogether(oracle, { key, rank: 1, threads: 2 }),
        () => assert.ok(!isOver, 'stopped'),
      ).catch((error) => assert.equal(error.message, 'stopped'));
      const found = await withOracle(formula, 'auto', thresholds, (oracle) => {
        const { isSatisfiableWithout } = oracle.deletable;
        oracle.deletable.isSatisfiableWithout = async (member) => {
          await new Promise((resume) => setTimeout(resume));
          return isSatisfiableWithout(member);
        };
        const keep = oracle.working.keep.bind(oracle.working);
        oracle.working.keep = (criticals) => {
          offered += criticals.length;
          keep(criticals);
        };
        return findMusTogether(oracle, { key, rank: 0, threads: 2 });
      });
      isOver = true;
      await follower;
      assertAnswer(formula, found);
    }
    assert.ok(offered > 20, `${offered} criticals came from the follower`);
  });

  it('gives a MUS of a formula that keeps both threads busy', async () => {
    const clauses = randomClauses(1, 120, 620);
    const result = await findMus(clauses, { jobs: 2 });
    assert.deepEqual([result.status, result.type], ['complete', 'mus']);
    assert.deepEqual((await verify(clauses, result)).faults, []);
  });

  it('races the solvers on a method that the caller chose', async () => {
    const pigeons = pigeonhole(5);
    const { indices } = await findMus([...pigeons, [1, 2, 99]], { jobs: 2, algorithm: 'deletion' });
    assert.deepEqual(indices, [...pigeons.keys()]);
  });
});

describe('verify, when no check counts as easy', () => {
  async function flawOf(formula, type, members) {
    const control = new (native().Control)(() => undefined);
    const limits = { easyCheck: 0, patience: 0, firstTurn: 0 };
    const settings = { dedupe: false, solver: 'auto' };
    const verifier = new CnfVerifier(prepare(formula).subject.cnf, settings, control, limits);
    const { labels } = verifier;
    const set = Int32Array.from(members, (member) => labels.indexOf(member)).sort();
    const flaw = await verifier.flawOf(type, set);
    verifier[Symbol.dispose]();
    return flaw?.member === undefined ? flaw : { ...flaw, member: labels[flaw.member] };
  }

  it('passes a MUS, and names the flaw of one with a member more or less', async () => {
    for (const formula of mediumFormulas(20)) {
      const { type, indices } = await findMus(formula);
      if (type !== 'mus' || indices.length === 0) continue;
      assert.equal(await flawOf(formula, 'mus', indices), undefined);
      assert.deepEqual(await flawOf(formula, 'mus', indices.slice(1)), { reason: 'satisfiable' });

      const extra = formula.soft.findIndex((_, index) => !indices.includes(index));
      if (extra < 0) continue;
      const larger = [...indices, extra];
      assert.equal(await flawOf(formula, 'core', larger), undefined);
      const { reason, member } = await flawOf(formula, 'mus', larger);
      assert.equal(reason, 'not-minimal');
      assert.ok(larger.includes(member) && !examine(formula, larger).criticals.has(member));
    }
  });

  it('tells an MCS from a larger and a smaller set', async () => {
    const pigeons = pigeonhole(6);
    assert.equal(await flawOf(pigeons, 'mcs', [3]), undefined);
    assert.equal((await flawOf(pigeons, 'mcs', [3, 4])).reason, 'not-minimal');
    assert.deepEqual(await flawOf(pigeons, 'mcs', []), { reason: 'not-correcting' });
  });
});

describe("CaDiCaL's proof", () => {
  it('counts against the memory limit', () =>
    assert.rejects(findMus(pigeonhole(13), { solver: 'cadical', memoryLimit: 12 << 20 }), {
      code: 'ERR_MUSKIT_MEMORY',
    }));
});
