import { native } from '../../native/addon.js';
import { mcs, mus, setsIn, type Finding, type Steps } from '../../subsets/findings.js';
import { listed, tallied } from '../../subsets/listing.js';
import {
  onTrial,
  sideBySide,
  takeTurns,
  type Standing,
  type Technique,
} from '../../subsets/scheduler.js';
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
import { close, openWindow } from './window.js';

/** The shares that techniques get however little they find, against 1 for the best. */
const LEAST_SHARES = {
  propagation: 0.02,
  windows: 0.02,
  replication: 0.015,
  exploration: 0.02,
  whole: 0.02,
};
/**
 * Windows pay late but exponentially, so they get this much on trust. They lose it only where
 * exploration does best, which is a sign that MUSes do not lie close together.
 */
const WINDOWS_SHARE = 0.7;
/**
 * Without many hard clauses to carry, windows are cheap and nearly always pay in the end. Their trial
 * is then longer by so many head starts, and they keep this share after it.
 */
const WINDOWS_TRIAL = 3;
const CHEAP_WINDOWS_SHARE = 0.25;
const WHOLE_SHARE_AT_FIRST = 8;
/** Its criticals make every later shrink cheaper, so it has this share while it finds them. */
const CRITICALS_SHARE = 4;
/** Loading a large formula would keep the cheap techniques waiting, so they first get the work of so many MUSes. */
const WHOLE_DELAY = 3;
/** Every shrink scans the shared correction sets, so only the first are shared. */
const MOST_SHARED_SETS = 1000;

/**
 * The whole formula has a head start, which fades, so that one that nearly closed is not left
 * waiting. When nothing new is found for long, what is left may be to prove that there is no more.
 */
function wholeShare(
  { spent, total, drought }: Standing,
  headStart: number,
  usualWork: number,
): number {
  const fading = Math.min(1, (headStart / (spent + 1)) ** 4);
  const silence = (drought / (total + usualWork)) ** 2;
  return Math.max(LEAST_SHARES.whole, WHOLE_SHARE_AT_FIRST * fading, silence);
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
  const { loading, usualWork, shrinkWork } = known.wholeSearch;
  const { headStart } = budgets;
  let isFindingCriticals = false;
  const exploring = {
    turns: explore(),
    leastShare: () => LEAST_SHARES.exploration,
    start: budgets.entry * oracle.size + headStart,
    usualCost: usualWork,
    endsAll: true,
  };
  const windowsOnTrial = onTrial(
    WINDOWS_TRIAL * (oracle.isMostlyHard ? 0 : headStart) + headStart + Math.max(0, shrinkWork),
    WINDOWS_SHARE,
    oracle.isMostlyHard ? LEAST_SHARES.windows : CHEAP_WINDOWS_SHARE,
  );
  const wholeOnTrial = onTrial(headStart + usualWork, 1, 0);
  const techniques: Technique<Finding>[] = [
    {
      turns: team.rank === 0 ? closeWhole(first) : awaitWhole(),
      leastShare: (standing) => {
        if (isFindingCriticals) return CRITICALS_SHARE;
        // With few members that can be replaced, there may well be few MUSes.
        const isNarrow = 2 * known.criticals.length > first.length;
        return Math.max(
          wholeShare(standing, headStart, usualWork),
          isNarrow ? wholeOnTrial(standing) : 0,
        );
      },
      start: loading <= headStart ? 0 : WHOLE_DELAY * usualWork,
      endsAll: true,
    },
    {
      turns: growingWindows(known),
      leastShare: (standing) =>
        standing.leader === exploring ? windowsOnTrial(standing) : WINDOWS_SHARE,
    },
    {
      turns: replication(known),
      leastShare: onTrial(budgets.window, 1, LEAST_SHARES.replication),
    },
    exploring,
  ];
  // A count gains nothing from MUSes that come one by one, and threads would find the same.
  if (!counts && team.rank === 0 && oracle.cnf.hardClauseCount() === 0) {
    const leastShare = onTrial(budgets.window + loading / 2, 1, LEAST_SHARES.propagation);
    techniques.push({ turns: propagation(known), leastShare });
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
