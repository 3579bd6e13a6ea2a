import { native } from '../../native/addon.js';
import { mcs, mus, setsIn, type Finding, type Steps } from '../../subsets/findings.js';
import { listed, tallied } from '../../subsets/listing.js';
import { sideBySide, takeTurns, type Technique } from '../../subsets/scheduler.js';
import { EMPTY, everything, type Subset } from '../../subsets/sets.js';
import type { Settings } from '../../subsets/settings.js';
import { teamOf, type Team } from '../../subsets/unexplored.js';
import type { CnfOracle } from '../oracle.js';
import { BUDGETS, WORK, type Budgets } from './budgets.js';
import { exploration } from './exploration.js';
import { growingWindows } from './growing-windows.js';
import { Knowledge } from './knowledge.js';
import { allMcses } from './mcses.js';
import { propagation } from './propagation.js';
import { replication } from './replication.js';
import { musShares } from './shares.js';
import { close, openWindow } from './window.js';

/** Every shrink scans the shared correction sets, so only the first are shared. */
const MOST_SHARED_SETS = 1000;

/** The default enumerator for CNF. */
export function auto(
  oracle: CnfOracle,
  { kind, counts }: Pick<Settings, 'kind' | 'counts'>,
  team?: Team,
  budgets = BUDGETS,
): AsyncGenerator<Finding> {
  const searches = [];
  if (kind !== 'mcs') searches.push(allMuses(oracle, counts, budgets, team));
  if (kind !== 'mus' && !team?.rank) searches.push(allMcses(oracle, budgets, team));
  return sideBySide(searches, oracle.control, WORK);
}

/**
 * One MUS, then five techniques in turns: unit propagation, small windows, replication, MARCO, and
 * the window that holds the whole formula. When that one closes, its listing gives every MUS not
 * yet claimed. MARCO can end the search too.
 */
async function* allMuses(
  oracle: CnfOracle,
  counts: boolean,
  budgets: Budgets,
  given?: Team,
): Steps {
  using team = teamOf(given, oracle.size);
  const start = oracle.control.work();
  // An earlier search that found a MUS has been this far.
  const pause = team.history?.muses.indices.length ? team.history.clock.pause() : undefined;
  const first = await oracle.findMus(everything(oracle.size));
  pause?.[Symbol.dispose]();
  const work = oracle.control.work() - start;
  if (!first) {
    yield mcs(EMPTY);
    return;
  }
  const isMine = team.ledger.claimMus(first);
  if (isMine) yield mus(first);
  if (first.length === 0) return;

  using known = new Knowledge(oracle, team, budgets, counts, { mus: first, work });
  using last = new (native().Listing)(oracle.control);
  let isFindingCriticals = false;
  const shares = musShares(known, first, () => isFindingCriticals);
  const techniques: Technique<Finding>[] = [
    { ...shares.whole, turns: team.rank === 0 ? closeWhole(first) : awaitWhole(), endsAll: true },
    { ...shares.windows, turns: growingWindows(known) },
    { ...shares.replication, turns: replication(known) },
    { ...shares.exploration, turns: explore(), endsAll: true },
  ];
  // A count gains nothing from MUSes that come one by one, and threads would find the same.
  if (!counts && team.rank === 0 && oracle.cnf.hardClauseCount() === 0) {
    techniques.push({ ...shares.propagation, turns: propagation(known) });
  }

  function* closeWhole(core: Subset): Steps {
    const all = everything(oracle.size);
    using whole = openWindow(known, all, core);
    let shared = 0;
    const closing = close(whole, known, Infinity, () => {
      if (shared >= MOST_SHARED_SETS) return;
      const isFirst = shared === 0;
      shared += whole.share();
      isFindingCriticals = whole.isFindingCriticals();
      if (isFirst && shared > 0) known.criticals = known.corrections.criticalsOf(all);
    });
    while (!closing.next().done) {
      // Another thread's exploration has ended.
      if (team.ledger.joinListing(last)) return;
      yield;
    }
    if (counts) whole.listAll(last);
    else whole.claim(team.ledger, last);
    team.ledger.offerListing(last);
  }

  function* awaitWhole(): Steps {
    while (!team.ledger.joinListing(last)) yield;
  }

  async function* explore(): Steps {
    yield* exploration(known, team);
    while (known.listing && !known.listing.isDone()) yield;
    team.ledger.offerListing(last);
  }

  let counted = 1n;
  for await (const findings of takeTurns(techniques, oracle.control, WORK, setsIn)) {
    for (const finding of counts ? findings : []) {
      counted += 'tally' in finding ? finding.tally.count : 1n;
    }
    yield findings;
  }
  // A count starts afresh, because a listing that excludes nothing multiplies out far better.
  if (!counts) yield* known.drain();
  yield* counts ? tallied(last, counted) : listed(last);
}
