// Answers for small circuits by trying every state and input. A state has one bit for each latch.

const range = (length) => Array.from({ length }, (_, index) => index);
const isTrue = (values, literal) => values[literal >> 1] !== (literal & 1);

export class ExplicitStates {
  #steps = new Map();

  /** The nodes in `cut` act as inputs. */
  constructor(circuit, cut = []) {
    this.circuit = circuit;
    this.free = [...range(circuit.inputs).map((i) => i + 1), ...cut];
    this.states = range(2 ** circuit.latches.length);
  }

  isInitial(state) {
    return this.circuit.latches.every(({ reset }, i) => reset !== (((state >> i) & 1) ^ 1));
  }

  /** `choice` has one bit for each input, and then each cut node. Nothing if a constraint fails. */
  step(state, choice) {
    const { inputs, latches, gates, constraints, bads } = this.circuit;
    const values = [0];
    for (let node = 1; node <= this.circuit.nodes; node++) {
      const [place, latch] = [this.free.indexOf(node), node - 1 - inputs];
      if (place >= 0) values.push((choice >> place) & 1);
      else if (latch < latches.length) values.push((state >> latch) & 1);
      else values.push(Number(gates[latch - latches.length].every((l) => isTrue(values, l))));
    }
    if (!constraints.every((literal) => isTrue(values, literal))) return undefined;
    const next = latches.reduce((sum, latch, i) => sum | (isTrue(values, latch.next) << i), 0);
    return { next, isBad: bads.length > 0 && isTrue(values, bads[0]) };
  }

  stepsFrom(state) {
    if (!this.#steps.has(state)) {
      const steps = range(2 ** this.free.length).flatMap(
        (choice) => this.step(state, choice) ?? [],
      );
      this.#steps.set(state, steps);
    }
    return this.#steps.get(state);
  }

  reachable() {
    const seen = new Set(this.states.filter((state) => this.isInitial(state)));
    for (const state of seen) for (const { next } of this.stepsFrom(state)) seen.add(next);
    return [...seen];
  }

  #canBeBad = (state) => this.stepsFrom(state).some(({ isBad }) => isBad);

  isSafe() {
    return !this.reachable().some(this.#canBeBad);
  }

  satisfies(state, clause) {
    const bitOf = (literal) => (state >> ((literal >> 1) - 1 - this.circuit.inputs)) & 1;
    return clause.some((literal) => bitOf(literal) !== (literal & 1));
  }

  /** States in which the constraints cannot hold belong to no run, and are left out. */
  isInvariant(clauses, standalone) {
    const live = this.states.filter((state) => this.stepsFrom(state).length > 0);
    const inside = new Set(live.filter((s) => clauses.every((c) => this.satisfies(s, c))));
    const isFine = (s) => !live.includes(s) || (inside.has(s) && !this.#canBeBad(s));
    const leadsToFine = (state) =>
      this.stepsFrom(state).every(({ next, isBad }) => (isBad ? !standalone : isFine(next)));
    return live.filter((s) => this.isInitial(s)).every(isFine) && [...inside].every(leadsToFine);
  }

  /** Whether an AIGER witness starts in an initial state and is bad in its last step. */
  accepts(witness) {
    const [, , start, ...inputs] = witness.split('\n').slice(0, -2);
    const bitsOf = (text) => [...text].reduce((sum, bit, i) => sum | (bit << i), 0);
    let step = this.isInitial(bitsOf(start)) && { next: bitsOf(start) };
    for (const line of inputs) step &&= this.step(step.next, bitsOf(line));
    return Boolean(step?.isBad);
  }
}

/** The minimal sets of these nodes that keep the circuit safe, as places in `nodes`. */
export function minimalCores(circuit, nodes) {
  const placesIn = (mask) => range(nodes.length).filter((place) => (mask >> place) & 1);
  const isAdequate = [];
  // From the largest down, since only a subset of adequate sets can be adequate.
  for (let mask = 2 ** nodes.length - 1; mask >= 0; mask--) {
    const absent = placesIn(~mask);
    isAdequate[mask] =
      absent.every((place) => isAdequate[mask | (1 << place)]) &&
      new ExplicitStates(
        circuit,
        absent.map((place) => nodes[place]),
      ).isSafe();
  }
  return range(isAdequate.length)
    .filter((mask) => isAdequate[mask] && !placesIn(mask).some((p) => isAdequate[mask ^ (1 << p)]))
    .map(placesIn);
}
