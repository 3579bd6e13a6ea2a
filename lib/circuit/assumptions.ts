// Constraints as elements. Each gets a latch that stays 1, and binds only while that is 1. Cut loose,
// the latch can be 0 in any step, which is the same as having no such constraint.

import type { AdequacyOracle, Proof } from '../ivc/system.js';
import { everything, union, type Subset } from '../subsets/sets.js';
import { latchCountOf, Reset, type CircuitData } from './data.js';

/** The new latches follow the circuit's own. */
export function withSwitchedConstraints(data: CircuitData): CircuitData {
  const count = data.constraints.length;
  const firstSwitch = 2 * (1 + data.inputs + latchCountOf(data));
  const moved = (literal: number) => (literal < firstSwitch ? literal : literal + 2 * count);
  const firstNewGate = firstSwitch + 2 * count + data.gates.length;
  const latches = new Int32Array(data.latches.length + 2 * count);
  const gates = new Int32Array(data.gates.length + 2 * count);
  latches.set(data.latches.map((value, place) => (place % 2 === 0 ? moved(value) : value)));
  gates.set(data.gates.map(moved));
  const ALWAYS = 1;
  const constraints = data.constraints.map((constraint, place) => {
    latches.set([ALWAYS, Reset.One], data.latches.length + 2 * place);
    gates.set([firstSwitch + 2 * place, moved(constraint) ^ 1], data.gates.length + 2 * place);
    return firstNewGate + 2 * place + 1;
  });
  return { ...data, latches, gates, constraints, properties: data.properties.map(moved) };
}

/** The elements of an oracle from `first` on. The earlier ones are in every subset. */
export function elementsFrom(first: number, oracle: AdequacyOracle): AdequacyOracle {
  const shifted = (subset: Subset) => subset.map((element) => element + first);
  const widened = (subset: Subset) => union(everything(first), shifted(subset));
  const narrowed = (subset: Subset) =>
    subset.filter((element) => element >= first).map((element) => element - first);
  const proofOf = (proof: Proof): Proof => ({
    reduceLemmas: () => proof.reduceLemmas(),
    async supportWithin(subset) {
      const support = await proof.supportWithin(widened(subset));
      return support && narrowed(support);
    },
  });
  return {
    async check(subset) {
      const adequacy = await oracle.check(widened(subset));
      if (adequacy === 'unknown') return adequacy;
      return adequacy.isAdequate
        ? { isAdequate: true, proof: proofOf(adequacy.proof) }
        : { isAdequate: false, correction: narrowed(adequacy.correction) };
    },
    findMust: async (candidates) =>
      narrowed((await oracle.findMust?.(shifted(candidates))) ?? candidates.slice(0, 0)),
    [Symbol.dispose]: oracle[Symbol.dispose].bind(oracle),
  };
}
