import { native } from '../../native/addon.js';
import { Answer } from '../../native/types.js';
import type { Improvement } from '../../subsets/findings.js';
import { takeTurns, type Turns } from '../../subsets/scheduler.js';
import { eachOf, EMPTY, leastWeight, weigh, type Subset } from '../../subsets/sets.js';
import type { Settings } from '../../subsets/settings.js';
import { teamOf } from '../../subsets/unexplored.js';
import type { CnfOracle } from '../oracle.js';
import { BUDGETS, WORK, type Budgets } from './budgets.js';
import { patchedSeeds } from './replication.js';
import { helperShare } from './shares.js';
import { smallestOverClasses } from './smallest-over-classes.js';

/** An improvement may take the work of loading the formula this many times. */
const TRIAL_LOADINGS = 3;
/** Unit refutations come about the smallest first, so only the first are weighed. */
const REFUTATION_TURNS = 20;

/** The lightest MUS so far. */
interface Best {
  mus: Subset;
  weight: number;
}

/**
 * The exact search can take long over its first bound and its first MUS. So two helpers take turns
 * with it: one raises the bound by disjoint MCSes, and the other looks for lighter MUSes.
 */
export async function* smallest(
  oracle: CnfOracle,
  settings: Settings,
  weights: Float64Array,
  known: Subset,
  budgets = BUDGETS,
): AsyncGenerator<Improvement> {
  const best = { mus: known, weight: weigh(weights, known) };
  let lowerBound = 0;
  const isNews = (step: Improvement) =>
    'mus' in step ? weigh(weights, step.mus) < best.weight : step.lowerBound > lowerBound;
  const helper = helperShare(oracle, budgets, TRIAL_LOADINGS);
  const techniques = [
    {
      turns: smallestOverClasses(oracle, settings, weights, known),
      leastShare: () => 1,
      endsAll: true,
    },
    { turns: disjointMcses(oracle, weights, budgets), ...helper },
    { turns: lighterMuses(oracle, weights, best), ...helper },
  ];
  for await (const steps of takeTurns(techniques, oracle.control, WORK, (s) => Number(isNews(s)))) {
    for (const step of steps) {
      if (!isNews(step)) continue;
      if ('mus' in step) [best.mus, best.weight] = [step.mus, weigh(weights, step.mus)];
      else lowerBound = step.lowerBound;
      yield step;
    }
    if (lowerBound >= best.weight) return;
  }
}

/** Every MUS has a member of each. */
function* disjointMcses(
  { cnf, backend, control }: CnfOracle,
  weights: Float64Array,
  budgets: Budgets,
): Turns<Improvement> {
  using walk = new (native().CorrectionWalk)(cnf, backend, 0, control);
  for (let lowerBound = 0; ; yield { lowerBound }) {
    const answer = walk.advance(budgets.conflicts);
    if (answer === Answer.Unsatisfiable) return;
    if (answer === Answer.Unknown) continue;
    lowerBound += leastWeight(weights, walk.correction());
    walk.keep(walk.correction());
  }
}

/** The first unit refutations, and then the neighbours of the best MUS until none is lighter. */
async function* lighterMuses(
  oracle: CnfOracle,
  weights: Float64Array,
  best: Readonly<Best>,
): Turns<Improvement> {
  const { cnf, control } = oracle;
  if (cnf.hardClauseCount() === 0) {
    using team = teamOf(undefined, oracle.size);
    using refutations = new (native().UnitRefutations)(cnf, control);
    for (let turn = 0; turn < REFUTATION_TURNS && !refutations.isDone(); turn++) {
      const sets = [...eachOf(refutations.next(team.ledger))];
      yield sets.filter((mus) => weigh(weights, mus) < best.weight).map((mus) => ({ mus }));
    }
  }
  using replicator = new (native().Replicator)(cnf, control);
  for (let parent; parent !== best.mus;) {
    parent = best.mus;
    for (const seed of patchedSeeds(replicator, parent, parent)) {
      yield seed && { mus: await oracle.shrink(seed, EMPTY) };
      if (parent !== best.mus) break;
    }
  }
}
