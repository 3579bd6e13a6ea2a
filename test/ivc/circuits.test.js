import assert from 'node:assert/strict';
import { allIvcs, findIvc } from '../../dist/index.js';
import { Circuit, counter, randomCircuit, redundantStages } from '../support/circuits.js';
import { minimalCores } from '../support/explicit-states.js';

async function collect(run) {
  const cores = [];
  for await (const core of run) cores.push(core);
  return cores;
}

const sorted = (sets) => sets.map(String).sort();

describe('the validity cores of circuits', () => {
  for (const elements of ['latches', 'gates']) {
    it(`equal those of explicit-state search, over ${elements}`, async () => {
      let several = 0;
      for (let seed = 0; seed < 400; seed++) {
        const circuit = randomCircuit(
          seed,
          elements === 'gates' ? { latches: 3, operations: 4 } : {},
        );
        const literalOf = elements === 'gates' ? circuit.gate : circuit.latch;
        const nodes = circuit[elements].map((_, i) => literalOf(i) >> 1);
        if (nodes.length > 9) continue;
        const [model, expected] = [await circuit.model(), minimalCores(circuit, nodes)];
        const label = `seed ${seed}`;
        several += expected.length > 1;

        for (const algorithm of ['auto', 'all-ivcs']) {
          const run = allIvcs(model, { elements, algorithm });
          const cores = await collect(run);
          assert.deepEqual(sorted(cores.map((core) => core.indices)), sorted(expected), label);
          assert.ok(
            cores.every((core) => core.minimal) && run.summary.status === 'complete',
            label,
          );
          assert.equal(
            run.summary.properties[0].result,
            expected.length ? 'safe' : 'unsafe',
            label,
          );
        }
        if (expected.length === 0) continue;
        const one = await findIvc(model, { elements });
        assert.ok(one.minimal && sorted(expected).includes(String(one.indices)), label);
        const { indices, minimal } = await findIvc(model, { elements, algorithm: 'uc' });
        assert.ok(
          expected.some((core) => core.every((i) => indices.includes(i))),
          label,
        );
        assert.ok(!minimal || sorted(expected).includes(String(indices)), label);
      }
      assert.ok(several >= 10, `${several} circuits had several cores`);
    });
  }

  /** `ok` needs `main`, and `spare` or both halves of the backup. */
  async function plant() {
    const circuit = new Circuit(0, Array(6).fill(1));
    const [ok, main, spare, left, right] = circuit.latches.map((_, i) => circuit.latch(i));
    circuit.latches.forEach((latch, i) => (latch.next = circuit.latch(i)));
    circuit.latches[0].next = circuit.and(main, circuit.or(spare, circuit.and(left, right)));
    circuit.bads = [ok ^ 1];
    circuit.symbols = ['ok', 'main', 'spare', 'left', 'right'].map((name, i) => `l${i} ${name}`);
    return circuit.model();
  }

  it('sort the elements into MUST, MAY and irrelevant', async () => {
    const run = allIvcs(await plant());
    await collect(run);
    assert.deepEqual(run.summary.properties[0].analysis, {
      cores: 2,
      complete: true,
      must: ['ok', 'main'],
      may: ['spare', 'left', 'right'],
      irrelevant: ['l5'],
      smallest: ['ok', 'main', 'spare'],
      coverage: { must: 2 / 6, may: 5 / 6, smallest: 3 / 6 },
    });
  });

  it('tell which changes leave a proof', async () => {
    const model = await plant();
    const impactOf = async (...impact) => (await findIvc(model, { impact })).impact;
    assert.equal(await impactOf('spare', 'l5'), 'kept');
    assert.equal(await impactOf('left', 'right'), 'kept');
    assert.equal(await impactOf('spare', 'left'), 'lost');
    await assert.rejects(impactOf('spear'), /no element "spear"; it has ok, main/);
  });

  it('stream, and stop at a limit or when the loop is left', async () => {
    const model = await redundantStages(30).model();
    const limited = allIvcs(model, { limit: 5 });
    const cores = await collect(limited);
    assert.equal(new Set(cores.map((core) => String(core.indices))).size, 5);
    assert.ok(cores.every(({ indices, minimal }) => minimal && indices.length === 30));
    assert.deepEqual(
      [limited.summary.status, limited.summary.properties[0].analysis.complete],
      ['limit', false],
    );

    const left = allIvcs(model);
    for await (const core of left) if (core.minimal) break;
    assert.equal(left.summary.status, 'interrupted');
  });

  /** Safe while `off` stays false; without it, only a very long count reaches the bad state. */
  async function guardedCounter() {
    const circuit = counter(41);
    circuit.latches[40].next = circuit.latch(40);
    return circuit.model();
  }

  it('are approximate, and not called minimal, if a check has no answer', async () => {
    const run = allIvcs(await guardedCounter(), { checkTimeout: 20 });
    const cores = await collect(run);
    assert.deepEqual(
      cores.map(({ indices, minimal }) => [indices, minimal]),
      [[[40], false]],
    );
    assert.equal(run.summary.status, 'approximate');
    assert.equal(run.summary.properties[0].analysis.complete, false);
  });

  it('keep the best core so far at a time-out', async () => {
    const run = allIvcs(await guardedCounter(), { timeout: 1000 });
    assert.deepEqual(
      (await collect(run)).map(({ indices }) => indices),
      [[40]],
    );
    assert.deepEqual([run.summary.status, run.summary.properties[0].result], ['timeout', 'safe']);
  });
});
