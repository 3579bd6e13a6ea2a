import { native } from '../../native/addon.js';
import { mus, type Steps } from '../../subsets/findings.js';
import { eachOf } from '../../subsets/sets.js';
import type { Knowledge } from './knowledge.js';

/** What the ledger needs for a MUS beside its members. */
const BYTES_PER_MUS = 56;

/** The MUSes that unit propagation refutes, about the smallest first. Requires no hard clauses. */
export function* propagation(known: Knowledge): Steps {
  const { oracle, ledger, budgets } = known;
  using refutations = new (native().UnitRefutations)(oracle.cnf, oracle.control);
  for (let bytes = 0; bytes < budgets.memory && !refutations.isDone();) {
    const portion = refutations.next(ledger);
    const sets = [...eachOf(portion)];
    bytes += portion.indices.byteLength + BYTES_PER_MUS * sets.length;
    const sample = sets[known.random(sets.length)];
    if (sample) known.remember(sample.slice());
    yield sets.map(mus);
  }
}
