import assert from 'node:assert/strict';
import fc from 'fast-check';

import { native } from '../../dist/native/addon.js';
import { CheckingOracle } from '../../dist/subsets/checking/oracle.js';
import { frugal } from '../../dist/subsets/checking/frugal.js';
import { eachOf } from '../../dist/subsets/sets.js';
import { maskOf, minimalSets, setOf, spelled } from '../support/brute-force.js';
import { forAll } from '../support/formulas.js';

const SIZE = 10;
const ALL = 2 ** SIZE - 1;

/** Any monotone property: a subset is unsatisfiable if it holds one of the conflicts. */
const problems = fc.record({
  conflicts: fc.array(
    fc.uniqueArray(fc.nat(SIZE - 1), { minLength: 1, maxLength: 5 }).map(maskOf),
    { maxLength: 25, size: 'max' },
  ),
  // Small ones make windows fail and chains start again.
  budget: fc.constantFrom(1, 10, 1000),
  scramble: fc.nat(ALL),
});

function checkerFor({ conflicts, scramble }, isUnknown) {
  const conflictIn = (mask) => conflicts.find((conflict) => (conflict & mask) === conflict);
  const table = Uint8Array.from({ length: ALL + 1 }, (_, mask) => !conflictIn(mask));
  const models = [...table.keys()].map((mask) => mask ^ scramble).filter((mask) => table[mask]);
  const checker = {
    size: SIZE,
    lengthOf: (member) => (member * scramble) % 7,
    check(subset, { removed } = {}) {
      const mask = maskOf(subset);
      if (removed) assert.equal(table[mask | maskOf(removed)], 0);
      if (isUnknown(mask)) return 'unknown';
      if (table[mask]) return { isSatisfiable: true, correction: setOf(ALL ^ mask) };
      return { isSatisfiable: false, core: setOf(conflictIn(mask) | (mask & scramble)) };
    },
    chooseAmong(members) {
      const required = [];
      return {
        requireOneOf: (set) => required.push(maskOf(set)),
        satisfy(subset) {
          const mask = maskOf(subset);
          if (isUnknown(mask + required.length)) return 'unknown';
          const fits = (model) => (model & mask) === mask && required.every((set) => set & model);
          const model = models.find(fits);
          return model === undefined ? 'impossible' : setOf(maskOf(members) & ~model);
        },
        [Symbol.dispose]() {},
      };
    },
  };
  return { checker, expected: minimalSets(table) };
}

/** The sets that the oracle vouches for, and the sum of the tallies. */
async function run(problem, settings, isUnknown = () => false) {
  const { checker, expected } = checkerFor(problem, isUnknown);
  const oracle = new CheckingOracle(checker, new (native().Control)(() => {}));
  const found = { mus: [], mcs: [] };
  let tallied = 0;
  for await (const finding of frugal(oracle, settings, undefined, problem.budget)) {
    const { type, set, listing, tally } = finding;
    if (tally) tallied += Number(tally.count);
    else if (listing) found.mus.push(...eachOf(listing.portion()));
    else if (set.length > 0 && oracle.isProved(type, set)) found[type].push(set);
  }
  oracle.control[Symbol.dispose]();
  return { mus: spelled(found.mus), mcs: spelled(found.mcs), tallied, expected, oracle };
}

describe('the enumerator for expensive checks, against brute force', () => {
  it('gives each set once', () =>
    forAll(problems, 250, async (problem) => {
      const { mus, mcs, expected } = await run(problem, { kind: 'both', counts: false });
      assert.deepEqual([mus, mcs], [expected.mus, expected.mcs]);
    }));

  it('counts exactly', () =>
    forAll(problems, 100, async (problem) => {
      const { mus, tallied, expected } = await run(problem, { kind: 'mus', counts: true });
      assert.equal(mus.length + tallied, expected.mus.length);
    }));

  it('with unknown answers gives only true sets, and all of them unless it is approximate', () =>
    forAll(problems, 250, async (problem) => {
      const isUnknown = (mask) => (mask + problem.scramble) % 23 === 0;
      const found = await run(problem, { kind: 'both', counts: false }, isUnknown);
      for (const type of ['mus', 'mcs']) {
        const isOwed = (set) => !found.oracle.isApproximate || found[type].includes(set);
        assert.deepEqual(found[type], found.expected[type].filter(isOwed));
      }
    }));
});
