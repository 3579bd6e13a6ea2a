import assert from 'node:assert/strict';
import { minimizeInvariant, prove } from '../../dist/index.js';
import { Circuit } from '../support/circuits.js';
import { randomSource } from '../support/formulas.js';

const WIDTH = 24;

/**
 * Two copies of a random machine, which are bad if their last bits differ. The second is retimed: it
 * also has latches for some products of the first's bits. With `isFaulty`, one of those is wrong
 * in one rare state, which random runs miss.
 */
function twins(seed, isFaulty) {
  const random = randomSource(seed);
  const circuit = new Circuit(2, Array(3 * WIDTH).fill(0));
  const bits = Array.from({ length: WIDTH }, (_, i) => i);
  const xor = (a, b) => circuit.choose(a, b ^ 1, b);
  const pairs = bits.map(() => [random(WIDTH), random(WIDTH)]);
  const nextOf = (first, productOf) =>
    bits.map((i) =>
      xor(i < 2 ? circuit.input(i) : circuit.latch(first + i - 2), i < 2 ? 0 : productOf(i)),
    );
  const plain = nextOf(0, (i) => circuit.and(...pairs[i].map(circuit.latch)));
  const retimed = nextOf(WIDTH, (i) => circuit.latch(2 * WIDTH + i));
  const products = pairs.map((pair) => circuit.and(...pair.map((i) => retimed[i])));
  if (isFaulty)
    products[WIDTH - 1] = xor(products[WIDTH - 1], circuit.and(...retimed.slice(0, 16)));
  [...plain, ...retimed, ...products].forEach((next, i) => (circuit.latches[i].next = next));
  circuit.bads = [xor(circuit.latch(WIDTH - 1), circuit.latch(2 * WIDTH - 1))];
  return circuit;
}

describe('equal signals', () => {
  it('prove a retimed copy, with an invariant of the circuit as it is', async () => {
    for (let seed = 0; seed < 3; seed++) {
      const model = await twins(seed, false).model();
      const { result, invariant } = await prove(model);
      assert.equal(result, 'safe');
      const options = { from: invariant, algorithm: 'mis', standalone: true };
      assert.deepEqual((await minimizeInvariant(model, options)).invariant, invariant);
    }
  });

  it('are not taken from random runs alone', async () => {
    assert.equal((await prove(await twins(1, true).model())).result, 'unsafe');
  });
});
