// Invariants to and from the real ABC, which has a reset of 0 for every latch.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { minimizeInvariant, prove, readModel, toPla } from '../../dist/index.js';
import { abc, withInvariant } from '../support/abc.js';
import { Circuit, randomCircuit } from '../support/circuits.js';
import { inProject, scratchFiles } from '../support/cli.js';
import { ExplicitStates } from '../support/explicit-states.js';

const run = ([program, ...args]) => execFileSync(program, args, { encoding: 'utf8' });
const hasAbc = !spawnSync(abc('')[0], ['-q', 'quit']).error;
const sample = (name) => inProject(`test/circuit/cases/hw-ring-${name}`);
const asSet = (clauses) => clauses.map((clause) => clause.toSorted((a, b) => a - b).join()).sort();
const standalone = (model, from) => minimizeInvariant(model, { from, standalone: true });

/** One token goes round three latches, of which the first resets to 1. */
function ring(symbols = []) {
  const circuit = new Circuit(1, [1, 0, 0]);
  circuit.latches.forEach((latch, i) => {
    latch.next = circuit.choose(circuit.input(0), circuit.latch((i + 2) % 3), circuit.latch(i));
  });
  circuit.bads = [circuit.and(circuit.latch(0), circuit.latch(1))];
  circuit.symbols = symbols;
  return circuit;
}
const ONE_TOKEN = ['5,7', '5,9', '7,9'];

/** Safe circuits without constraints, which `inv_check` ignores, and with a proof that needs clauses. */
async function* safeCircuits(count) {
  for (let seed = 0; count > 0; seed++) {
    const circuit = randomCircuit(seed, { latches: 6, operations: 12 });
    if (circuit.constraints.length > 0) continue;
    const model = await circuit.model();
    const { invariant = [] } = await standalone(model);
    const resets = invariant
      .flat()
      .map((l) => circuit.latches[(l >> 1) - 1 - circuit.inputs].reset);
    // Few proofs speak of a latch with no reset, so most of the others are passed over.
    if (resets.length === 0 || (!resets.includes('free') && seed % 8 > 0)) continue;
    count--;
    yield { seed, circuit, model, invariant, resets };
  }
}

(hasAbc ? describe : describe.skip)('with berkeley-abc, if it is installed', () => {
  const file = scratchFiles();
  const cases = [];
  before(async () => {
    for await (const each of safeCircuits(40)) {
      cases.push({ ...each, path: file(`${each.seed}.aig`, each.circuit.binary()) });
    }
  });
  /** One process for many scripts, as ABC is slow to start. */
  const runAll = (scripts) => run(abc(scripts.join('; ')));
  const check = (path, pla) => withInvariant(path, pla, 'inv_check').at(-1);

  it('ABC accepts our invariants, for every kind of reset, and we read them back', async () => {
    for (const reset of [0, 1, 'free']) {
      assert.ok(cases.filter(({ resets }) => resets.includes(reset)).length >= 10, `${reset}`);
    }
    const scripts = [];
    for (const { seed, path, model, invariant } of cases) {
      const pla = file(`${seed}.pla`, toPla(model, invariant));
      const again = await standalone(model, pla);
      assert.deepEqual([asSet(again.invariant), again.warnings], [asSet(invariant), []], `${seed}`);
      scripts.push(check(path, pla));
    }
    assert.equal(runAll(scripts).match(/verification succeeded/g)?.length, cases.length);
  });

  it('ABC refuses a minimal invariant that lacks a clause', () => {
    const longer = cases.filter(({ invariant }) => invariant.length > 1);
    const scripts = longer.map(({ seed, path, model, invariant }) =>
      check(path, file(`${seed}-less.pla`, toPla(model, invariant.slice(1)))),
    );
    const output = runAll(scripts);
    assert.ok(longer.length >= 5);
    assert.doesNotMatch(output, /verification succeeded/);
    assert.equal(output.match(/verification failed/g).length, longer.length);
  });

  it("we accept ABC's invariants, for every kind of reset", async () => {
    const plaOf = (seed) => file(`${seed}-abc.pla`);
    runAll(cases.map(({ seed, path }) => `&r "${path}"; &put; pdr -d -I "${plaOf(seed)}"`));
    let withAddedLatch = 0;
    for (const { seed, circuit, model } of cases) {
      const { invariant, warnings } = await standalone(model, plaOf(seed));
      assert.ok(new ExplicitStates(circuit).isInvariant(invariant, true), `seed ${seed}`);
      assert.deepEqual(warnings, []);
      withAddedLatch += readFileSync(plaOf(seed), 'utf8').includes(`lo${circuit.latches.length}`);
    }
    assert.ok(withAddedLatch >= 5, `${withAddedLatch}`);
  });

  for (const [kind, symbols] of Object.entries({
    'no symbols': [],
    symbols: ['i0 go', 'l0 !x[0]', 'l1 y', 'l2 z'],
    'some symbols': ['l1 y'],
    'symbols with blanks': ['l0 x', 'l1 x top.y', 'l2 z top.z'],
    "symbols that look like ABC's": ['l0 lo1', 'l1 lo0', 'l2 lo2'],
  })) {
    it(`both ways on a circuit with ${kind}`, async () => {
      const circuit = ring(symbols);
      const [path, model] = [file('ring.aig', circuit.binary()), await circuit.model()];
      const plas = ['read.pla', 'put.pla', 'min.pla'].map((name) => file(name));
      const ours = file('ours.pla', toPla(model, (await standalone(model)).invariant));
      const output = runAll([
        `read "${path}"; pdr -d -I "${plas[0]}"`,
        `&r "${path}"; &put; pdr -d -I "${plas[1]}"`,
        `${check(path, ours)}; inv_get; write_pla "${plas[2]}"`,
      ]);
      assert.match(output, /Invariant verification succeeded/);
      for (const pla of plas) {
        assert.deepEqual(asSet((await standalone(model, pla)).invariant), ONE_TOKEN, pla);
      }
    });
  }

  it('ABC accepts the invariant of a ring from Yosys, with or without symbols', async () => {
    for (const path of [sample('plain.aig'), sample('named.aig')]) {
      const model = await readModel(path);
      const pla = file('yosys.pla', toPla(model, (await prove(model)).invariant));
      assert.match(runAll([check(path, pla)]), /verification succeeded/);
    }
  });

  it('we refuse what ABC proves by taking no reset for 0', async () => {
    const circuit = new Circuit(0, ['free', 0]);
    circuit.latches[0].next = circuit.latches[1].next = circuit.latch(0);
    circuit.bads = [circuit.latch(1)];
    const [path, pla] = [file('free.aig', circuit.binary()), file('free.pla')];
    assert.match(runAll([`read "${path}"; pdr -d -I "${pla}"`]), /Property proved/);
    await assert.rejects(standalone(await circuit.model(), pla), /fails initiation/);
  });
});

describe("a PLA without ABC's comments", () => {
  it("is read as ABC's, with a warning, if only that makes it an invariant", async () => {
    const result = await standalone(await readModel(sample('plain.aig')), sample('abc.pla'));
    assert.deepEqual(asSet(result.invariant), ['7,11', '7,9', '9,11']);
    assert.match(result.warnings.join(), /reset to 1 complemented/);
  });

  it('may name its columns by their symbols', async () => {
    const result = await standalone(await readModel(sample('named.aig')), sample('abc-named.pla'));
    assert.deepEqual([result.after.clauses, result.warnings], [3, []]);
  });

  it('has the latches as they are, if both readings are invariants', async () => {
    const circuit = new Circuit(0, [1, 0, 0]);
    circuit.latches.forEach((latch, i) => (latch.next = circuit.latch(i)));
    const [x, y, z] = [0, 1, 2].map(circuit.latch);
    circuit.bads = [circuit.and(y, z)];
    const model = await circuit.model();
    const pla = '.i 3\n.o 1\n.p 2\n.ilb lo0 lo1 lo2\n.ob inv\n11- 1\n0-1 1\n.e\n';
    const clausesOf = async (text) => asSet((await standalone(model, Buffer.from(text))).invariant);
    const asTheyAre = [
      [x + 1, y + 1],
      [x, z + 1],
    ];
    const complemented = [
      [x, y + 1],
      [x + 1, z + 1],
    ];
    assert.deepEqual(await clausesOf(pla), asSet(asTheyAre));
    assert.deepEqual(
      await clausesOf(`# generated by PDR in ABC on Monday\n${pla}`),
      asSet(complemented),
    );
    assert.deepEqual(await clausesOf(toPla(model, complemented)), asSet(complemented));
  });

  it('refuses a symbol that two latches have', async () => {
    const model = await ring(['l0 x', 'l1 x']).model();
    await assert.rejects(standalone(model, Buffer.from('.i 1\n.ilb x\n1 1\n')), {
      line: 2,
      reason: /"x" is the symbol of more than one latch/,
    });
  });
});
