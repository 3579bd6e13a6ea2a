import { native } from '../../native/addon.js';
import { Answer, NO_BUDGET } from '../../native/types.js';
import { mcs, mus, type Finding } from '../../subsets/findings.js';
import { listed, tallied } from '../../subsets/listing.js';
import { EMPTY, everything } from '../../subsets/sets.js';
import type { Settings } from '../../subsets/settings.js';
import type { Team } from '../../subsets/unexplored.js';
import type { CnfOracle } from '../oracle.js';
import { BUDGETS, type Budgets } from './budgets.js';
import { Knowledge } from './knowledge.js';
import { exploration, replication } from './replication.js';
import { alternate, takeTurns, type Technique } from './scheduler.js';
import { close, growingWindows, openWindow } from './windows.js';

/** What a technique that finds little still gets, against 1 for the best: enough to recover. */
const LEAST_SHARE = 0.03;
/** The whole formula gets more, since it alone can end the search. */
const WHOLE_SHARE = 0.1;
const WHOLE_SHARE_AT_FIRST = 4;
/** Every shrink scans the shared correction sets, so only the first calls add to them. */
const MOST_SHARING_CALLS = 2000;

/** The default enumerator for CNF. */
export function auto(
  oracle: CnfOracle,
  { kind, counts }: Pick<Settings, 'kind' | 'counts'>,
  team?: Team,
  budgets = BUDGETS,
): AsyncGenerator<Finding> {
  const searches = [];
  if (kind !== 'mcs') searches.push(allMuses(oracle, counts, budgets, team));
  if (kind !== 'mus' && !team?.rank) searches.push(allMcses(oracle));
  return alternate(searches, oracle.control);
}

function* allMcses({ cnf, backend, control }: CnfOracle): Generator<Finding> {
  using finder = new (native().CorrectionFinder)(cnf, backend, control);
  while (finder.findMore(NO_BUDGET) === Answer.Satisfiable) {
    yield { type: 'mcs', sets: finder.news() };
  }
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
  const { Ledger, uniqueNumber } = native();
  using ownLedger = given ? undefined : new Ledger(uniqueNumber());
  ownLedger?.prepare(oracle.size);
  const team = given ?? ({ ledger: ownLedger, rank: 0, size: 1 } as Team);

  const first = await oracle.findMus(everything(oracle.size));
  if (!first) return yield mcs(EMPTY);
  const isMine = team.ledger.claimMus(first);
  if (isMine) yield mus(first);
  if (first.length === 0) return;

  using known = new Knowledge(oracle, team.ledger, budgets, counts, first, team.rank);
  using last = new (native().Listing)(oracle.control);
  const entryCost = budgets.entry * oracle.size;
  const techniques: Technique[] = [
    { turns: growingWindows(known), leastShare: () => LEAST_SHARE, entryCost: 0 },
    { turns: replication(known), leastShare: () => LEAST_SHARE, entryCost: 0 },
    { turns: exploration(known, team), leastShare: () => LEAST_SHARE, entryCost },
    {
      turns: team.rank === 0 ? closeWhole() : awaitWhole(),
      leastShare: (work) => (work < budgets.headStart ? WHOLE_SHARE_AT_FIRST : WHOLE_SHARE),
      entryCost:
        entryCost > budgets.headStart ? (entryCost * WHOLE_SHARE_AT_FIRST) / WHOLE_SHARE : 0,
    },
  ];

  function* closeWhole(): Generator<undefined> {
    using whole = openWindow(known, everything(oracle.size));
    let sharingCalls = 0;
    yield* close(whole, known, Infinity, () => {
      if (sharingCalls++ < MOST_SHARING_CALLS) whole.share(known.corrections);
    });
    if (counts) return whole.listAll(last);
    whole.claim(team.ledger, last);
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
  if (counts) return yield* tallied(last, counted);
  yield* known.drain();
  yield* listed(last);
}
