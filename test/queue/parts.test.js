// The parts of an enumeration and the sets between them, without Redis.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SetReader } from '../../dist/api/enumerate.js';
import { planEnumeration } from '../../dist/api/enumeration-plan.js';
import { enumerate, readFormula } from '../../dist/index.js';
import { native } from '../../dist/native/addon.js';
import { History } from '../../dist/runtime/history.js';
import { addRequired, sharedPartOf } from '../../dist/runtime/part.js';
import { startJob } from '../../dist/runtime/start.js';
import { eachOf } from '../../dist/subsets/sets.js';
import { collect, minimalSets, satisfiability, spelled } from '../support/brute-force.js';
import { forAll, randomClauses, smallFormulas } from '../support/formulas.js';

const ALGORITHMS = ['auto', 'auto', 'marco', 'remus', 'tome', 'mcs-mus-all', 'camus'];

const membersOf = (text) => (text === '' ? [] : text.split(' ').map(Number));

function flat(sets) {
  let end = 0;
  const offsets = Uint32Array.of(0, ...sets.map((set) => (end += set.length)));
  return { indices: Int32Array.from(sets.flat()), offsets };
}

const partOf = (excluded, required) => sharedPartOf(Int32Array.from(excluded).sort(), required);

/** A run whose history has `sets`, which are in the form of `minimalSets`. */
function resumed(problem, options, sets, part, fields) {
  const history = Object.assign(new History(), fields);
  for (const [type, texts] of Object.entries(sets))
    history.addNew(type, flat(texts.map(membersOf)));
  return new SetReader(planEnumeration(problem, options, 'arrays', { history, part }));
}

const isIn = (excluded, required) => (text) => {
  const members = membersOf(text);
  return required.every((i) => members.includes(i)) && !excluded.some((i) => members.includes(i));
};

describe('a search that follows on another', () => {
  it('gives just the missing sets, and sums up all of them', () =>
    forAll(
      fc.tuple(
        smallFormulas,
        fc.constantFrom(...ALGORITHMS),
        fc.constantFrom('mus', 'mcs', 'both'),
        fc.nat(),
        fc.constantFrom(1, 1, 2),
      ),
      200,
      async ([problem, algorithm, kind, choice, jobs]) => {
        const { mus, mcs } = minimalSets(satisfiability(problem));
        const chosen = (wanted) => (_, i) => ((choice >> (i % 30)) & 1) === wanted;
        const part = (wanted) => ({
          mus: kind === 'mcs' ? [] : mus.filter(chosen(wanted)),
          mcs: kind === 'mus' ? [] : mcs.filter(chosen(wanted)),
          core: [],
        });
        const run = resumed(problem, { algorithm, kind, jobs }, part(1), undefined, {
          seed: choice % 50,
          isStuck: choice % 3 === 0,
        });
        assert.deepEqual(await collect(run), part(0));
        const whole = enumerate(problem, { kind });
        await collect(whole);
        const costless = { satCalls: 0, milliseconds: 0 };
        assert.deepEqual({ ...run.summary, ...costless }, { ...whole.summary, ...costless });
      },
    ));

  it('gives just the MUSes of its part', () =>
    forAll(
      fc.tuple(
        smallFormulas,
        fc.constantFrom(...ALGORITHMS),
        fc.boolean(),
        fc.uniqueArray(fc.nat(3), { maxLength: 3 }),
        fc.nat(2),
      ),
      200,
      async ([problem, algorithm, dedupe, members, cut]) => {
        const [excluded, required] = [members.slice(0, cut), members.slice(cut)];
        const { mus } = dedupe
          ? await collect(enumerate(problem, { dedupe }))
          : minimalSets(satisfiability(problem));
        const run = resumed(problem, { algorithm, dedupe }, {}, partOf(excluded, required));
        assert.deepEqual((await collect(run)).mus, mus.filter(isIn(excluded, required)));
      },
    ));

  it('misses nothing of its part when that shrinks during the search', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const problem = randomClauses(seed, 7, 30, [2, 3]);
      const { mus } = await collect(enumerate(problem, { algorithm: 'camus' }));
      const part = partOf([], []);
      const found = [];
      for await (const { indices } of resumed(
        problem,
        { algorithm: ALGORITHMS[seed % 4] },
        {},
        part,
      )) {
        if (found.push(indices) === 1) addRequired(part, indices[0]);
      }
      const isKept = isIn([], [found[0]?.[0]]);
      assert.deepEqual(spelled(found).filter(isKept), mus.filter(isKept));
    }
  });

  it('does both on a formula that is text', async () => {
    const lines = ['a', 'a', '!a | b', '!b', 'b', '!a | c', '!c', '!a', 'G b'];
    const formula = await readFormula(Buffer.from(lines.join('\n')), { name: 'a.ltl' });
    for (const dedupe of [false, true]) {
      const { mus, mcs } = await collect(enumerate(formula, { dedupe, kind: 'both' }));
      const rest = resumed(
        formula,
        { dedupe, kind: 'both' },
        { mus: mus.slice(2), mcs: mcs.slice(2) },
      );
      assert.deepEqual(await collect(rest), {
        mus: mus.slice(0, 2),
        mcs: mcs.slice(0, 2),
        core: [],
      });
      for (const [excluded, required] of [
        [[0], []],
        [[2], [3]],
        [[], [0, 3]],
      ]) {
        const part = resumed(formula, { dedupe }, {}, partOf(excluded, required));
        assert.deepEqual((await collect(part)).mus, mus.filter(isIn(excluded, required)));
      }
    }
  });
});

describe('sets in bulk', () => {
  it('have no line for a core, which comes as an array', async () => {
    const check = (indices) => (indices.length === 2 ? false : 'unknown');
    const batch = await startJob(planEnumeration({ size: 2, check }, {}, 'text').plan, {}).next();
    assert.deepEqual([batch.type, [...batch.indices]], ['core', [0, 1]]);
  });

  const member = fc.oneof(fc.nat(5), fc.nat(20_000));
  const set = fc.uniqueArray(member, { maxLength: 4 }).map((all) => all.sort((a, b) => a - b));
  const sets = fc.array(set, { maxLength: 600, size: 'max' });
  const listOf = (flatSets) => Array.from(eachOf(flatSets), (members) => [...members]);

  it('are packed without loss, and kept once each', () =>
    forAll(sets, 60, async (given) => {
      const { indices, offsets } = flat(given);
      const packed = native().packSets(indices, offsets);
      assert.deepEqual(listOf(native().unpackSets(packed, 20_001)), given);
      const history = new History();
      const distinct = [...new Set(given.map((members) => members.join(' ')))].map(membersOf);
      assert.deepEqual(listOf(history.addNew('mus', flat(given))), distinct);
      assert.deepEqual(listOf(history.addNew('mus', flat(given))), []);
      assert.deepEqual(listOf(history.sets.first(0, 1e9)), distinct);
    }));

  it('are sorted and in range, or refused, whatever the bytes', () =>
    forAll(
      fc.uint8Array({ max: 6 }).chain((small) => fc.oneof(fc.constant(small), fc.uint8Array())),
      500,
      async (bytes) => {
        for (const members of listOf(native().unpackSets(bytes, 9) ?? flat([]))) {
          assert.ok(members.every((index, i) => index > (members[i - 1] ?? -1) && index < 9));
        }
      },
    ));
});
