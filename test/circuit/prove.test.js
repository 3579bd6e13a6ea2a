import assert from 'node:assert/strict';
import { prove, readModel } from '../../dist/index.js';
import { Circuit, counter, randomCircuit } from '../support/circuits.js';
import { ExplicitStates } from '../support/explicit-states.js';

describe('proving a circuit', () => {
  it('agrees with explicit-state search, with evidence that this accepts', async () => {
    const seen = { safe: 0, unsafe: 0, clauses: 0 };
    for (let seed = 0; seed < 500; seed++) {
      const circuit = randomCircuit(seed, { latches: 8, operations: 14 });
      const states = new ExplicitStates(circuit);
      const model = await readModel(seed % 2 ? circuit.binary() : Buffer.from(circuit.ascii()));
      const { result, invariant, counterexample } = await prove(model);
      assert.equal(result, states.isSafe() ? 'safe' : 'unsafe', `seed ${seed}`);
      const isAccepted = invariant
        ? states.isInvariant(invariant, true)
        : states.accepts(counterexample.witness);
      assert.ok(isAccepted, `seed ${seed}`);
      seen[result]++;
      seen.clauses += invariant?.length ?? 0;
    }
    assert.ok(seen.safe > 200 && seen.unsafe > 50 && seen.clauses > 500, JSON.stringify(seen));
  });

  it('finds a counterexample of a thousand steps', async () => {
    const circuit = counter(10);
    const { counterexample } = await prove(await circuit.model());
    assert.equal(counterexample.length, 1024);
    assert.ok(new ExplicitStates(circuit).accepts(counterexample.witness));
  });

  it('counts a bad state that no step can follow', async () => {
    const circuit = new Circuit(0, [0, 0]);
    circuit.latches[0].next = 1;
    circuit.latches[1].next = circuit.latch(0);
    circuit.constraints = [circuit.latch(1) ^ 1];
    circuit.bads = [circuit.latch(0)];
    assert.equal((await prove(await circuit.model())).counterexample.length, 2);
  });

  it('decides each property, and is safe only if all are', async () => {
    const circuit = new Circuit(1, []);
    circuit.bads = [0, circuit.input(0)];
    circuit.symbols = ['b0 never'];
    const model = await circuit.model();
    const { property, result, verdicts, counterexample } = await prove(model);
    assert.deepEqual(
      [property, result, counterexample.witness],
      ['b1', 'unsafe', '1\nb1\n\n1\n.\n'],
    );
    assert.deepEqual(
      verdicts.map((verdict) => verdict.result),
      ['safe', 'unsafe'],
    );
    for (const name of ['never', 'b0', '0', 0]) {
      assert.equal((await prove(model, { property: name })).result, 'safe');
    }
    await assert.rejects(prove(model, { property: 2 }), /no property 2; it has never, b1/);
  });

  it('warns if no initial state keeps the constraints', async () => {
    const circuit = new Circuit(0, [0]);
    circuit.constraints = [circuit.latch(0)];
    circuit.bads = [1];
    const { result, warnings } = await prove(await circuit.model());
    assert.equal(result, 'safe');
    assert.match(warnings.join(), /vacuously/);
  });

  it('warns just if the constraints end every run, and names the step', async () => {
    const seen = { endless: 0, ending: 0 };
    for (let seed = 0; seed < 200; seed++) {
      const circuit = randomCircuit(seed);
      circuit.constraints.push(
        2 * (circuit.nodes - (seed % Math.min(4, circuit.nodes))) + ((seed >> 2) & 1),
      );
      circuit.bads = [0];
      const states = new ExplicitStates(circuit);
      let layer = states.states.filter((state) => states.isInitial(state));
      let step = -1;
      for (; layer.length > 0 && step <= states.states.length; step++) {
        layer = [...new Set(layer.flatMap((s) => states.stepsFrom(s).map(({ next }) => next)))];
      }
      const ending =
        step === 0 ? /^no initial state/ : new RegExp(`through step ${step},.*vacuous`);
      const { warnings } = await prove(await circuit.model());
      assert.match(warnings.join(), layer.length > 0 ? /^$/ : ending, `seed ${seed}`);
      if (step > 0) seen[layer.length > 0 ? 'endless' : 'ending']++;
    }
    assert.ok(seen.endless > 50 && seen.ending > 10, JSON.stringify(seen));
  });

  it('sees runs end after a thousand steps, and gives up on those that end far later', async () => {
    const warningsAt = async (bits) => {
      const circuit = counter(bits);
      circuit.constraints = [circuit.bads[0] ^ 1];
      return (await prove(await circuit.model())).warnings.join();
    };
    assert.match(await warningsAt(10), /through step 1023,/);
    assert.equal(await warningsAt(40), '');
  });

  it('ends at a time-out or an abort, and reports its depth until then', async () => {
    const model = await counter(40).model();
    const { result, status } = await prove(model, { timeout: 50 });
    assert.deepEqual([result, status], ['unknown', 'timeout']);
    const stop = new AbortController();
    const onProgress = ({ depth }) => depth > 0 && stop.abort('deep enough');
    await assert.rejects(prove(model, { signal: stop.signal, onProgress }), /deep enough/);
  });

  it('takes a chain of gates longer than any stack', async () => {
    const circuit = new Circuit(1, [0]);
    let signal = circuit.latch(0);
    for (let i = 0; i < 100_000; i++) signal = circuit.and(signal, circuit.input(0)) ^ (i % 2);
    circuit.latches[0].next = circuit.and(signal, circuit.latch(0));
    circuit.bads = [circuit.latch(0)];
    assert.equal((await prove(await readModel(Buffer.from(circuit.ascii())))).result, 'safe');
  });

  it('refuses what is no model', async () => {
    await assert.rejects(prove('design.aig'), /model to be what readModel returns/);
  });
});
