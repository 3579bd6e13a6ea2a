import { mcs, type Finding } from '../../subsets/findings.js';
import { eachOf, everything } from '../../subsets/sets.js';
import type { Earlier } from '../../subsets/unexplored.js';
import { allMcses } from '../find-mcs.js';
import type { CnfOracle } from '../oracle.js';
import type { Budgets } from './budgets.js';
import { easyCriticals } from './criticals.js';

/** Every MCS: those of one member by rotation, and the rest with these as hard clauses. */
export function* criticalsFirst(
  oracle: CnfOracle,
  budgets: Budgets,
  earlier?: Earlier,
): Generator<Finding | undefined> {
  using solver = oracle.newSolver(everything(oracle.size));
  for (const criticals of easyCriticals(oracle, budgets)) {
    solver.keep(criticals);
    for (let i = 0; i < criticals.length; i++) yield mcs(criticals.subarray(i, i + 1));
    yield;
  }
  earlier?.clock.aside(() => {
    for (const correction of eachOf(earlier.mcses)) {
      oracle.control.spend(correction.length);
      solver.requireOneOf(correction);
    }
  });
  yield* allMcses(solver);
}
