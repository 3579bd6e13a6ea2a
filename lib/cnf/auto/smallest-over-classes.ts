import { native } from '../../native/addon.js';
import type { Improvement } from '../../subsets/findings.js';
import { hittingSet } from '../../subsets/algorithms/hitting-set.js';
import { eachOf, EMPTY, union, weigh, type Subset } from '../../subsets/sets.js';
import type { Settings } from '../../subsets/settings.js';
import { findMcs } from '../find-mcs.js';
import { CnfOracle } from '../oracle.js';
import { BUDGETS } from './budgets.js';
import { easyCriticals } from './criticals.js';

/** Any correction set raises the bound, so proving one minimal is worth only a short try. */
const CONFLICTS_TO_IMPROVE = 200;
/** Each improvement visits the whole formula, so they end after this many clauses in all. */
const CLAUSES_TO_IMPROVE = 10_000_000;

/**
 * Implicit hitting sets on a smaller problem: the criticals become hard clauses, and each class
 * one constraint with the weight of its members.
 */
export async function* smallestOverClasses(
  oracle: CnfOracle,
  settings: Settings,
  weights: Float64Array,
  known: Subset,
): AsyncGenerator<Improvement> {
  const { cnf, control } = oracle;
  let criticals = EMPTY;
  for (const portion of easyCriticals(oracle, BUDGETS, known)) {
    criticals = union(criticals, portion.sort());
    yield { lowerBound: weigh(weights, criticals) };
    if (criticals.length === known.length) return;
  }

  const flat = cnf.classes(criticals, control);
  const classes = [...eachOf(flat)];
  const merged = new (native().MergedCnf)(cnf, flat.indices, flat.offsets, control);
  using small = new CnfOracle(merged, classes.length, control, settings);
  const critical = criticals.length > 0 ? Int32Array.of(0) : EMPTY;
  small.solver.keep(critical);

  const improvements = CLAUSES_TO_IMPROVE / (merged.clauseCount() + 1);
  const options = { isUnsatisfiable: true, conflicts: CONFLICTS_TO_IMPROVE, improvements };
  const search = {
    control,
    grow: (subset: Subset) => findMcs(small.solver, subset, options),
    shrink: (core: Subset, sure: Subset) => small.shrink(core, sure),
  };
  const classWeights = Float64Array.from(classes, (members) => weigh(weights, members));
  for await (const step of hittingSet(search, classWeights, weigh(weights, known), critical)) {
    if ('lowerBound' in step) yield step;
    else
      yield { mus: Int32Array.from([...step.mus].flatMap((i) => [...(classes[i] ?? [])])).sort() };
  }
}
