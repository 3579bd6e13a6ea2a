// Circuits for tests: a builder, AIGER writers, and seeded random ones.

import { readModel } from '../../dist/index.js';
import { ExplicitStates } from './explicit-states.js';
import { randomSource } from './formulas.js';

/** Literals are AIGER's. A reset is 0, 1 or 'free'. */
export class Circuit {
  gates = [];
  constraints = [];
  bads = [];
  symbols = [];

  constructor(inputs, resets) {
    this.inputs = inputs;
    this.latches = resets.map((reset) => ({ next: 0, reset }));
  }

  get nodes() {
    return this.inputs + this.latches.length + this.gates.length;
  }

  input = (index) => 2 * (1 + index);
  latch = (index) => this.input(this.inputs + index);
  gate = (index) => this.latch(this.latches.length + index);

  and(...literals) {
    if (literals.length === 0) return 1;
    return literals.reduce((a, b) =>
      this.gate(this.gates.push([Math.max(a, b), Math.min(a, b)]) - 1),
    );
  }

  or(...literals) {
    return this.and(...literals.map((literal) => literal ^ 1)) ^ 1;
  }

  choose(condition, then, otherwise) {
    return this.or(this.and(condition, then), this.and(condition ^ 1, otherwise));
  }

  /** `rename` maps each literal to the one that the file shall have. */
  ascii(rename = (literal) => literal, largest = this.nodes) {
    const inputs = Array.from({ length: this.inputs }, (_, i) => [this.input(i)]);
    const latches = this.#latchRows().map((row, i) => [this.latch(i), ...row]);
    const gates = this.gates.map((pair, i) => [this.gate(i), ...pair]).reverse();
    const rows = [...inputs, ...latches, ...this.#propertyRows(), ...gates];
    const lines = rows.map((row) => row.map(rename).join(' '));
    return [this.#header('aag', largest), ...lines, ...this.symbols, ''].join('\n');
  }

  binary() {
    const rows = [...this.#latchRows(), ...this.#propertyRows()].map((row) => row.join(' '));
    const differences = this.gates.flatMap(([a, b], i) => [this.gate(i) - a, a - b]);
    const sevenBits = (n) => (n < 128 ? [n] : [128 + (n % 128), ...sevenBits(n >> 7)]);
    return Buffer.concat([
      Buffer.from([this.#header('aig', this.nodes), ...rows, ''].join('\n')),
      Buffer.from(differences.flatMap(sevenBits)),
      Buffer.from([...this.symbols, ''].join('\n')),
    ]);
  }

  model() {
    return readModel(this.binary());
  }

  #header(magic, largest) {
    const { inputs, latches, gates, bads, constraints } = this;
    const counts = [latches.length, 0, gates.length, bads.length, constraints.length];
    return [magic, largest, inputs, ...counts].join(' ');
  }

  #latchRows() {
    return this.latches.map(({ next, reset }, i) => [
      next,
      reset === 'free' ? this.latch(i) : reset,
    ]);
  }

  #propertyRows() {
    return [...this.bads, ...this.constraints].map((literal) => [literal]);
  }
}

/** Most are safe for no simple reason: their bad states are drawn from the unreachable ones. */
export function randomCircuit(seed, { latches = 6, operations = 9 } = {}) {
  const random = randomSource(seed);
  const resets = Array.from(
    { length: 1 + random(latches) },
    () => [0, 0, 0, 1, 1, 'free'][random(6)],
  );
  const circuit = new Circuit(random(3), resets);
  const signals = Array.from({ length: circuit.nodes }, (_, i) => circuit.input(i));
  const pick = () => (random(30) === 0 ? 0 : signals[random(signals.length)]) ^ random(2);
  for (let i = random(operations + 1); i > 0; i--) {
    signals.push(random(4) ? circuit.and(pick(), pick()) : circuit.choose(pick(), pick(), pick()));
  }
  for (const latch of circuit.latches) latch.next = pick();
  while (random(4) === 0) circuit.constraints.push(circuit.or(pick(), pick()));

  const reachable = new ExplicitStates(circuit).reachable();
  const cubes = [];
  for (let tries = 0; tries < 12 && cubes.length < 2; tries++) {
    const cube = resets.map((_, i) => circuit.latch(i) ^ random(2)).filter(() => random(3));
    const holdsIn = (state) =>
      cube.every((l) => ((state >> ((l >> 1) - 1 - circuit.inputs)) & 1) !== (l & 1));
    if (random(25) === 0 || !reachable.some(holdsIn)) cubes.push(circuit.and(...cube));
  }
  circuit.bads = [circuit.and(circuit.or(...cubes), ...(random(4) ? [] : [pick()]))];
  return circuit;
}

/** Counts up from 0 and is bad at the last value: nothing decides it quickly if it is wide. */
export function counter(bits) {
  const circuit = new Circuit(0, Array(bits).fill(0));
  let carry = 1;
  circuit.latches.forEach((latch, i) => {
    latch.next = circuit.choose(carry, circuit.latch(i) ^ 1, circuit.latch(i));
    carry = circuit.and(carry, circuit.latch(i));
  });
  circuit.bads = [carry];
  return circuit;
}

/** Each stage is true if one of its two latches is. It has 2 ** stages minimal cores. */
export function redundantStages(stages) {
  const circuit = new Circuit(0, Array(2 * stages).fill(1));
  circuit.latches.forEach((latch, i) => (latch.next = circuit.latch(i)));
  const stage = (_, i) => circuit.or(circuit.latch(2 * i), circuit.latch(2 * i + 1));
  circuit.bads = [circuit.and(...Array.from({ length: stages }, stage)) ^ 1];
  return circuit;
}
