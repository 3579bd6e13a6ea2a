import { native } from '../../native/addon.js';
import { Answer, type SetArchive } from '../../native/types.js';
import { mcs, setsIn, type Finding, type Steps } from '../../subsets/findings.js';
import { onTrial, takeTurns } from '../../subsets/scheduler.js';
import { eachOf, EMPTY, everything, type Subset } from '../../subsets/sets.js';
import { seedOf, type Team } from '../../subsets/unexplored.js';
import { mcsInTurns } from '../find-mcs.js';
import type { CnfOracle } from '../oracle.js';
import { WORK, type Budgets } from './budgets.js';
import { easyCriticals } from './criticals.js';
import { helperShare } from './shares.js';

/** The share of the search that misses no MCS, however little it finds, against 1 for the walk. */
const LEAST_SHARE = 0.1;
/** A first MCS may take the walk the work of loading the formula this many times. */
const TRIAL_LOADINGS = 5;
/** The complete search is told of the walk's MCSes up to this many members. It finds the rest again. */
const MOST_TOLD_MEMBERS = 1_000_000;

/** The MCSes that have been reported, and those that each search has yet to hear of. */
class KnownMcses implements Disposable {
  readonly archive: SetArchive = new (native().SetArchive)();
  readonly forComplete: Subset[] = [];
  readonly forWalk: Subset[] = [];

  claim(set: Subset): Finding[] {
    return this.archive.insert(set) ? [mcs(set)] : [];
  }

  [Symbol.dispose](): void {
    this.archive[Symbol.dispose]();
  }
}

/** Every MCS, from a search that misses none and a walk that is often far quicker. */
export async function* allMcses(oracle: CnfOracle, budgets: Budgets, team?: Team): Steps {
  using known = new KnownMcses();
  const techniques = [
    {
      turns: complete(oracle, budgets, known, team),
      leastShare: onTrial(budgets.headStart, 1, LEAST_SHARE),
      endsAll: true,
    },
    {
      turns: walk(oracle, budgets, known, team),
      ...helperShare(oracle, budgets, TRIAL_LOADINGS),
    },
  ];
  yield* takeTurns(techniques, oracle.control, WORK, setsIn);
}

/** The MCSes of one member by rotation, and the rest one by one with those as hard clauses. */
function* complete(oracle: CnfOracle, budgets: Budgets, known: KnownMcses, team?: Team): Steps {
  const history = team?.history;
  for (const criticals of easyCriticals(oracle, budgets)) {
    const sets = Array.from(criticals, (member) => Int32Array.of(member));
    for (const set of sets) known.forComplete.push(set);
    known.forWalk.push(criticals);
    yield sets.flatMap((set) => known.claim(set));
  }

  using solver = oracle.newSolver(everything(oracle.size));
  const block = (correction: Subset) => {
    oracle.control.spend(correction.length);
    solver.requireOneOf(correction);
  };
  history?.clock.aside(() => {
    for (const correction of eachOf(history.mcses)) block(correction);
  });
  for (let isUnsatisfiable = false; ; isUnsatisfiable = true) {
    for (const correction of known.forComplete.splice(0)) block(correction);
    const correction = yield* mcsInTurns(solver, EMPTY, { isUnsatisfiable }, budgets.conflicts);
    if (!correction) return;
    block(correction);
    if (correction.length === 1) known.forWalk.push(correction);
    yield known.claim(correction);
  }
}

/** Steps from MCS to MCS by SAT calls, and rotates each into its neighbours. */
function* walk(oracle: CnfOracle, budgets: Budgets, known: KnownMcses, team?: Team): Steps {
  const { cnf, backend, control } = oracle;
  const { archive } = known;
  using walk = new (native().CorrectionWalk)(cnf, backend, team ? seedOf(team) : 0, control);
  let toldMembers = 0;
  const tell = (findings: Finding[]) => {
    for (const finding of findings) {
      if (!('set' in finding)) continue;
      if (finding.set.length === 1) known.forWalk.push(finding.set);
      toldMembers += finding.set.length;
      if (toldMembers <= MOST_TOLD_MEMBERS) known.forComplete.push(finding.set);
    }
    return findings;
  };

  while (archive.bytes() < budgets.memory) {
    if (walk.canRotate()) {
      yield tell([...eachOf(walk.rotate(archive))].map(mcs));
      continue;
    }
    for (const criticals of known.forWalk.splice(0)) walk.keep(criticals);
    const answer = walk.advance(budgets.conflicts);
    if (answer === Answer.Unsatisfiable) return;
    yield answer === Answer.Satisfiable ? tell(known.claim(walk.correction())) : undefined;
  }
}
