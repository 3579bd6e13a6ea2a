import assert from 'node:assert/strict';
import { minimizeInvariant, toPla } from '../../dist/index.js';
import { Circuit, randomCircuit } from '../support/circuits.js';
import { ExplicitStates } from '../support/explicit-states.js';
import { randomSource } from '../support/formulas.js';

const EXACT = ['naive', 'opt', 'big', 'combined', 'combined-naive', 'combined-opt'];

/** One clause for each unreachable state, and some shorter ones that hold too. */
function wastefulInvariant(circuit, states, random) {
  const reachable = states.reachable();
  const excluding = (state) => circuit.latches.map((_, i) => circuit.latch(i) + ((state >> i) & 1));
  const full = states.states.filter((state) => !reachable.includes(state)).map(excluding);
  const short = full
    .map((clause) => clause.filter(() => random(3)))
    .filter((clause) => reachable.every((state) => states.satisfies(state, clause)));
  return [...full, ...short].toSorted(() => random(3) - 1);
}

function* properSubsets(items) {
  for (let mask = 0; mask < 2 ** items.length - 1; mask++) {
    yield items.filter((_, i) => (mask >> i) & 1);
  }
}

/** Latches that start true, with each one's next state given by `nextOf`. The last must stay so. */
function allTrue(count, nextOf) {
  const circuit = new Circuit(0, Array(count).fill(1));
  const latches = circuit.latches.map((_, i) => circuit.latch(i));
  nextOf(latches, circuit).forEach((next, i) => (circuit.latches[i].next = next));
  circuit.bads = [latches.at(-1) ^ 1];
  return { circuit, from: latches.slice(0, -1).map((latch) => [latch]) };
}

async function run({ circuit, from }, algorithm, options) {
  return minimizeInvariant(await circuit.model(), { from, algorithm, ...options });
}

describe('minimising an invariant', () => {
  for (const standalone of [false, true]) {
    it(`agrees with explicit-state search${standalone ? ', standalone' : ''}`, async () => {
      let removed = 0;
      for (let seed = 0; seed < 120; seed++) {
        const circuit = randomCircuit(seed, { latches: standalone ? 4 : 5 });
        const states = new ExplicitStates(circuit);
        if (!states.isSafe()) continue;
        const model = await circuit.model();
        const from = wastefulInvariant(circuit, states, randomSource(seed));
        for (const algorithm of [...EXACT, 'approximate']) {
          const options = { from, algorithm, standalone };
          const { invariant, minimal } = await minimizeInvariant(model, options);
          const label = `seed ${seed}, ${algorithm}`;
          assert.ok(states.isInvariant(invariant, standalone), label);
          assert.ok(
            invariant.every((clause) => from.map(String).includes(String(clause))),
            label,
          );
          assert.ok(minimal || algorithm === 'approximate', label);
          for (const subset of minimal ? properSubsets(invariant) : []) {
            assert.ok(!states.isInvariant(subset, standalone), label);
          }
          removed += from.length - invariant.length;
        }
      }
      assert.ok(removed > 1000);
    });

    it(`finds the largest inductive subset of any clauses${standalone ? ', standalone' : ''}`, async () => {
      const seen = new Set();
      for (let seed = 0; seed < 100; seed++) {
        const [circuit, random] = [randomCircuit(seed, { latches: 4 }), randomSource(seed)];
        const literal = () => circuit.latch(random(circuit.latches.length)) + random(2);
        const from = Array.from({ length: 6 }, () =>
          Array.from({ length: 1 + random(3) }, literal),
        );
        const largestIn = (states, isAlone) =>
          [...properSubsets(from), from].findLast((subset) => states.isInvariant(subset, isAlone));
        const proof = largestIn(new ExplicitStates(circuit), standalone);
        const { result, invariant } = await run({ circuit, from }, 'mis', { standalone });
        circuit.bads = [];
        const expected = proof ?? largestIn(new ExplicitStates(circuit), true);
        assert.deepEqual(
          [result, invariant],
          [proof ? 'safe' : 'unknown', expected],
          `seed ${seed}`,
        );
        seen.add(result);
      }
      assert.equal(seen.size, 2);
    });

    it(`refuses just the wrong ones${standalone ? ', standalone' : ''}`, async () => {
      const seen = new Set();
      for (let seed = 0; seed < 200; seed++) {
        const [circuit, random] = [randomCircuit(seed, { latches: 4 }), randomSource(seed)];
        const states = new ExplicitStates(circuit);
        const from = wastefulInvariant(circuit, states, random).filter(() => random(4));
        if (random(4) === 0) from.push([circuit.latch(0) + random(2)]);
        const outcome = await run({ circuit, from }, 'auto', { standalone }).then(
          ({ result }) => result,
          ({ message }) => /fails (\w+)/.exec(message)[1],
        );
        assert.equal(outcome === 'safe', states.isInvariant(from, standalone), `seed ${seed}`);
        seen.add(outcome);
      }
      assert.deepEqual([...seen].sort(), ['consecution', 'initiation', 'safe', 'safety']);
    });
  }

  it('P1: every clause is needed, though NEC shows that of none', async () => {
    const p1 = allTrue(3, ([x, y], circuit) => [y, x, circuit.or(x, y)]);
    const { invariant, minimal } = await run(p1, 'approximate');
    assert.deepEqual([invariant, minimal], [p1.from, false]);
    for (const algorithm of EXACT) assert.deepEqual((await run(p1, algorithm)).invariant, p1.from);
  });

  it('P2: FEAS may keep x, which the minimal invariant lacks', async () => {
    const p2 = allTrue(3, ([x, y], circuit) => [y, y, circuit.or(x, y)]);
    const { invariant, minimal } = await run(p2, 'approximate');
    assert.deepEqual([invariant, minimal], [p2.from, false]);
    for (const name of EXACT) assert.deepEqual((await run(p2, name)).invariant, [p2.from[1]]);
  });

  it('P3: the rounds of BigMSIS grow linearly, and those of OptMSIS quadratically', async () => {
    const roundsAt = async (n, algorithm) => {
      const p3 = allTrue(n, (latches) => [latches.at(-1), ...latches.slice(0, -1)]);
      const from = algorithm === 'big' ? p3.from.toReversed() : p3.from;
      const results = [await run(p3, algorithm), await run({ ...p3, from }, algorithm)];
      assert.ok(results.every(({ after }) => after.clauses === n - 1));
      return Math.max(...results.map(({ rounds }) => rounds));
    };
    for (const n of [10, 40, 160]) {
      assert.equal(await roundsAt(n, 'big'), n - 1);
      assert.equal(await roundsAt(n, 'opt'), (n * (n - 1)) / 2);
    }
  });

  it('stopped early, gives a safe inductive invariant that is not called minimal', async () => {
    const ring = allTrue(3000, (latches) => [latches.at(-1), ...latches.slice(0, -1)]);
    const { result, status, minimal, invariant } = await run(ring, 'naive', { timeout: 1500 });
    assert.deepEqual([result, status, minimal, invariant], ['safe', 'timeout', false, ring.from]);
  });

  it('proves the circuit first, and gives the counterexample of an unsafe one', async () => {
    const { circuit } = allTrue(2, ([x]) => [x, x]);
    const { invariant, before, after } = await run({ circuit }, 'auto');
    assert.deepEqual(
      [invariant, before.clauses, after],
      [[[2]], 2, { clauses: 1, latches: ['l0'] }],
    );
    circuit.latches[0].next = 0;
    const unsafe = await run({ circuit }, 'auto');
    assert.deepEqual([unsafe.counterexample.length, unsafe.invariant], [3, undefined]);
  });
});

describe('invariant files', () => {
  const { circuit } = allTrue(3, ([x, y], each) => [y, x, each.or(x, y)]);
  const from = (text) => run({ circuit, from: Buffer.from(text) }, 'auto');

  for (const text of [
    '# note\n.i 3\n.o 1\n.p 2\n.ilb lo0 lo1 lo2\n.ob inv\n0-- 1\n-0- 1\n.e\n',
    '.i 2\r\n.ilb lo1 lo0\r\n-0 1\r\n0- 1',
    '.i 3\n0--\t1\n-0- 1\n',
    's SAFE b0\nv 2 0\nv 4 0\n',
    '\ufeff2\n\n4\n',
    'c as in DIMACS\n2 0\n4 0 # y\n',
  ]) {
    it(`reads ${JSON.stringify(text)}`, async () => {
      assert.deepEqual((await from(text)).invariant, [[2], [4]]);
    });
  }

  for (const [text, line, reason] of [
    ['.p 3\n0-- 1\n', 3, /promises 3 rows, but the file has 1/],
    ['.i 3\n0- 1\n', 2, /2 columns, not 3/],
    ['.i 3\n0x- 1\n', 2, /only 0, 1 and -/],
    ['.i 3\n0-- 0\n', 2, /output 1/],
    ['.ilb lo0 lo3\n', 1, /beyond the circuit's 3 latches/],
    ['.ilb x\n', 1, /"lo" and a latch's index/],
    ['.i 2\n.ilb lo0\n', 2, /differ in length/],
    ['.i 3\n0-- 1\n.ilb lo0 lo1 lo2\n', 3, /before the rows/],
    ['.i 3\n.e\n0-- 1\n', 3, /after ".e"/],
    ['2 0 4 0\n', 1, /a line of its own/],
    ['2\n8\n', 2, /8 is no latch/],
    ['2\n-4\n', 2, /found "-4"/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => assert.rejects(from(text), { line, reason }));
  }

  it('names the clause that is wrong', async () => {
    const code = 'ERR_MUSKIT_INVARIANT';
    await assert.rejects(from('2\n\n5\n'), { code, message: /:3: .*initiation.* clause 2 / });
    await assert.rejects(from('4\n'), { code, message: /:1: .*consecution.* clause 1 / });
    await assert.rejects(from(''), { code, message: /safety/ });
    await assert.rejects(run({ circuit, from: [[2.5]] }), /clause 0 to be a latch's AIGER literal/);
  });

  it('writes a PLA, without tautologies, and complements latches that reset to 1', async () => {
    const pla = toPla(await circuit.model(), [[2, 7], [4, 5], [4]]);
    const mark = '# Written by muskit for ABC, in which every latch starts at 0';
    assert.equal(pla, `${mark}\n.i 3\n.o 1\n.p 2\n.ilb lo0 lo1 lo2\n.ob inv\n1-0 1\n-1- 1\n.e\n`);
  });
});
