import { native } from '../../native/addon.js';
import { mcs, mus, type Finding } from '../../subsets/findings.js';
import { listed, tallied } from '../../subsets/listing.js';
import { EMPTY, everything } from '../../subsets/sets.js';
import type { Settings } from '../../subsets/settings.js';
import { teamOf, type Team } from '../../subsets/unexplored.js';
import type { CnfOracle } from '../oracle.js';
import { BUDGETS, type Budgets } from './budgets.js';
import { growingWindows } from './growing-windows.js';
import { Knowledge } from './knowledge.js';
import { criticalsFirst } from './mcses.js';
import { exploration, replication } from './replication.js';
import { alternate, takeTurns, type Technique } from './scheduler.js';
import { close, openWindow } from './window.js';

/**
 * The shares that techniques get however little they find, against 1 for the best. Windows pay
 * late but exponentially, and only the whole formula can end the search.
 */
const LEAST_SHARES = { windows: 0.7, replication: 0.05, exploration: 0.03, whole: 0.07 };
const WHOLE_SHARE_AT_FIRST = 8;
/** The others first get the work of this many searches of the whole formula. */
const EXPLORATION_DELAY = 5;
/** Every shrink scans the shared correction sets, so only the first are shared. */
const MOST_SHARED_SETS = 1000;

/** After the head start it fades, so that a formula that nearly closed is not left waiting. */
function wholeShare(work: number, { headStart }: Budgets): number {
  const fading = Math.min(1, (headStart / work) ** 2);
  return Math.max(LEAST_SHARES.whole, WHOLE_SHARE_AT_FIRST * fading);
}

/** The default enumerator for CNF. */
export function auto(
  oracle: CnfOracle,
  { kind, counts }: Pick<Settings, 'kind' | 'counts'>,
  team?: Team,
  budgets = BUDGETS,
): AsyncGenerator<Finding> {
  const searches = [];
  if (kind !== 'mcs') searches.push(allMuses(oracle, counts, budgets, team));
  if (kind !== 'mus' && !team?.rank) searches.push(criticalsFirst(oracle, budgets, team?.earlier));
  return alternate(searches, oracle.control);
}

/**
 * One MUS, then four techniques in turns: small windows, replication, MARCO, and the window that
 * holds the whole formula. When that one closes, its listing gives every MUS not yet claimed.
 */
async function* allMuses(
  oracle: CnfOracle,
  counts: boolean,
  budgets: Budgets,
  given?: Team,
): AsyncGenerator<Finding> {
  using team = teamOf(given, oracle.size);
  const start = oracle.control.work();
  // An earlier search that found a MUS has been this far.
  const pause = team.earlier?.muses.indices.length ? team.earlier.clock.pause() : undefined;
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
  // Two techniques must first load the whole formula, which the others should not wait for.
  const { loading, usualWork } = known.wholeSearch;
  const isSmall = loading <= budgets.headStart;
  const techniques: Technique[] = [
    { turns: growingWindows(known), start: 0, leastShare: () => LEAST_SHARES.windows },
    { turns: replication(known), start: 0, leastShare: () => LEAST_SHARES.replication },
    {
      turns: exploration(known, team),
      start: EXPLORATION_DELAY * usualWork + budgets.headStart / WHOLE_SHARE_AT_FIRST,
      leastShare: () => LEAST_SHARES.exploration,
    },
    {
      turns: team.rank === 0 ? closeWhole() : awaitWhole(),
      start: isSmall ? 0 : loading / LEAST_SHARES.whole,
      leastShare: (work) => wholeShare(work, budgets),
    },
  ];

  function* closeWhole(): Generator<undefined> {
    const all = everything(oracle.size);
    using whole = openWindow(known, all);
    let shared = 0;
    yield* close(whole, known, Infinity, () => {
      if (shared >= MOST_SHARED_SETS) return;
      const isFirst = shared === 0;
      shared += whole.share();
      if (isFirst && shared > 0) known.criticals = known.corrections.criticalsOf(all);
    });
    if (counts) whole.listAll(last);
    else whole.claim(team.ledger, last);
    team.ledger.offerListing(last);
  }

  function* awaitWhole(): Generator<undefined> {
    while (!team.ledger.joinListing(last)) yield;
  }

  let counted = 1n;
  for await (const finding of takeTurns(techniques, oracle.control)) {
    if (counts) counted += 'tally' in finding ? finding.tally.count : 1n;
    yield finding;
  }
  // A count starts afresh, because a listing that excludes nothing multiplies out far better.
  if (!counts) yield* known.drain();
  yield* counts ? tallied(last, counted) : listed(last);
}
