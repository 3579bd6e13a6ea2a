import { native } from '../../native/addon.js';
import { BACKENDS } from '../../native/types.js';
import type { CnfOracle } from '../oracle.js';
import type { Budgets } from './budgets.js';

/** A formula that takes more turns than this to refute should not keep other results waiting. */
const MOST_REFUTATION_TURNS = 50;

/** Constraints that are in every MUS, in unsorted portions that may be empty. It may miss some. */
export function* easyCriticals(oracle: CnfOracle, budgets: Budgets): Generator<Int32Array> {
  if (oracle.backend === BACKENDS.cadical) return;
  using finder = new (native().CriticalFinder)(oracle.cnf, oracle.control);
  for (let turn = 0, count = 0; finder.advance(budgets.conflicts); turn++) {
    if (count === 0 && turn >= MOST_REFUTATION_TURNS) return;
    const criticals = finder.criticalsFrom(count);
    count += criticals.length;
    yield criticals;
  }
}
