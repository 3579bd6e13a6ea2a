// With budgets this small, every technique of `auto` gets turns and windows fail and restart,
// even on formulas that brute force can check.

import assert from 'node:assert/strict';
import { prepare } from '../../dist/api/problem.js';
import { auto } from '../../dist/cnf/auto/enumerate.js';
import { CnfDomain } from '../../dist/cnf/domain.js';
import { enumerate } from '../../dist/index.js';
import { native } from '../../dist/native/addon.js';
import { eachOf } from '../../dist/subsets/sets.js';
import { collect, minimalSets, satisfiability, spelled } from '../support/brute-force.js';
import { forAll, randomClauses, smallFormulas } from '../support/formulas.js';

const USUAL = { conflicts: 1, entry: 0, headStart: 0, memory: 1e6 };
const BUDGETS = {
  'windows that mostly fail': { ...USUAL, window: 8 },
  'a whole formula that comes late': { ...USUAL, window: 300, entry: 60 },
  'a whole formula that comes early': { ...USUAL, window: 1e6, headStart: 1e6 },
  'no room for sets': { ...USUAL, window: 300, entry: 60, memory: 0 },
};

async function mcsesOf(problem, budgets) {
  const control = new (native().Control)(() => undefined);
  const settings = { algorithm: 'auto', solver: 'auto', dedupe: false, kind: 'mcs', counts: false };
  const domain = new CnfDomain(prepare(problem).subject.cnf, settings, control);
  const sets = [];
  for await (const { set } of auto(domain.oracle, settings, undefined, budgets)) {
    if (set.length > 0) sets.push(Array.from(set, (index) => domain.labels[index]));
  }
  domain[Symbol.dispose]();
  control[Symbol.dispose]();
  return spelled(sets);
}

/** Runs `auto` on this thread. `late` counts the MUSes that came after the last SAT call. */
async function run(problem, budgets, counts) {
  const control = new (native().Control)(() => undefined);
  const settings = { algorithm: 'auto', solver: 'auto', dedupe: false, kind: 'mus', counts };
  const domain = new CnfDomain(prepare(problem).subject.cnf, settings, control);
  const result = { sets: [], count: 0n, single: 0, early: 0, late: 0 };
  let calls = 0;
  for await (const finding of auto(domain.oracle, settings, undefined, budgets)) {
    if (finding.type !== 'mus') continue;
    const sets = finding.set
      ? [finding.set]
      : finding.count
        ? [...eachOf(finding.listing.portion())]
        : [];
    result.sets.push(...sets.map((set) => Array.from(set, (index) => domain.labels[index])));
    result.count += finding.tally?.count ?? BigInt(sets.length);
    if (control.satCalls() > calls) [result.early, result.late] = [result.early + result.late, 0];
    calls = control.satCalls();
    result[finding.set ? 'single' : 'late'] += sets.length;
  }
  domain[Symbol.dispose]();
  control[Symbol.dispose]();
  return result;
}

describe('auto with tiny budgets', () => {
  for (const [name, budgets] of Object.entries(BUDGETS)) {
    it(`matches brute force with ${name}`, () =>
      forAll(smallFormulas, 200, async (formula) => {
        const { mus, mcs } = minimalSets(satisfiability(formula));
        assert.deepEqual(await mcsesOf(formula, budgets), mcs);
        assert.deepEqual(spelled((await run(formula, budgets, false)).sets), mus);
        assert.equal((await run(formula, budgets, true)).count, BigInt(mus.length));
      }));
  }

  it('matches CAMUS where single shrinks, small windows and the last window all take part', async () => {
    const sources = { single: 0, early: 0, late: 0 };
    for (let seed = 0; seed < 10; seed++) {
      const clauses = randomClauses(seed, 10, 36, [2, 2, 3]);
      const { mus, mcs } = await collect(enumerate(clauses, { algorithm: 'camus', kind: 'both' }));
      for (const budgets of Object.values(BUDGETS)) {
        assert.deepEqual(await mcsesOf(clauses, budgets), mcs);
        const result = await run(clauses, budgets, false);
        assert.deepEqual(spelled(result.sets), mus);
        assert.equal((await run(clauses, budgets, true)).count, BigInt(mus.length));
        for (const source of Object.keys(sources)) sources[source] += result[source];
      }
    }
    for (const [source, count] of Object.entries(sources))
      assert.ok(count > 100, `${source}: ${count}`);
  });
});
