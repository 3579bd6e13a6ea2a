import { native } from '../../native/addon.js';
import { BACKENDS } from '../../native/types.js';
import { EMPTY, type Subset } from '../../subsets/sets.js';
import type { CnfOracle } from '../oracle.js';
import type { Budgets } from './budgets.js';

/** A formula that takes more turns than this to refute should not keep other results waiting. */
const MOST_REFUTATION_TURNS = 50;

/**
 * Constraints that are in every MUS, in unsorted portions that may be empty. It may miss some.
 * With a known `core`, it needs no refutation. */
export function* easyCriticals(
  oracle: CnfOracle,
  budgets: Budgets,
  core?: Subset,
): Generator<Int32Array> {
  if (oracle.backend === BACKENDS.cadical) return;
  using finder = new (native().CriticalFinder)(oracle.cnf, oracle.control);
  if (core) finder.startFrom(core, EMPTY);
  for (let turn = 0, count = 0; finder.advance(budgets.conflicts); turn++) {
    if (count === 0 && turn >= MOST_REFUTATION_TURNS) return;
    const criticals = finder.criticalsFrom(count);
    count += criticals.length;
    yield criticals;
  }
}
