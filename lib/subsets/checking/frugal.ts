// The default enumerator for oracles whose checks are expensive.

import type { CheckingOracle } from './oracle.js';
import { allCorrections, type ClosedWindow } from '../algorithms/cld.js';
import { mcs, mus, setsIn, type Finding, type Steps } from '../findings.js';
import { marco } from '../algorithms/marco.js';
import { nearMuses } from './near-muses.js';
import { randomFrom } from '../random.js';
import { EMPTY, everything, type Subset } from '../sets.js';
import type { Settings } from '../settings.js';
import { onTrial, sideBySide, takeTurns, type Cost, type Technique } from '../scheduler.js';
import { samplesOfHistory, seedOf, teamOf, Unexplored, type Team } from '../unexplored.js';
import { WindowChain } from './window-chain.js';
import { musesOf } from './window-listing.js';

/** The shares of the checks however little each finds, against 1 for the best. */
const LEAST_SHARES = { singly: 0.1, windows: 0.05 };
/** Windows pay late, so they get this share on trust, for so many checks. */
const WINDOWS_SHARE_AT_FIRST = 0.6;
const WINDOWS_TRIAL = 2000;
/** The checks that closing a window may take at first. */
const FIRST_BUDGET = 300;
/** The share of it that goes by before the first window: many small searches end within that. */
const HEAD_START = 0.3;
/** Each new chain may spend more, so that no window is out of reach for good. */
const BUDGET_GROWTH = 1.5;
/** Enough MUSes to start chains from, in memory that stays bounded. */
const MOST_SAMPLES = 64;

/**
 * Checks count alike, though some take far longer: Z3 has no counter that follows its time in
 * nonlinear arithmetic, and a clock would make runs differ. A step without one is charged a little.
 */
const CHECKS: Cost = { spent: (control) => control.satCalls(), leastTurn: 0.1, memory: 5000 };

/**
 * MUSes come one by one and from windows, in turns; those of a window cost no check at all. MCSes
 * come from CLD. Windows and CLD need an oracle that `canChoose`, and run on a team's first thread.
 */
export async function* frugal(
  oracle: CheckingOracle,
  { kind, counts }: Pick<Settings, 'kind' | 'counts'>,
  given?: Team,
  budget = FIRST_BUDGET,
): AsyncGenerator<Finding> {
  using team = teamOf(given, oracle.size);
  const whole = await oracle.check(everything(oracle.size));
  if (whole.isSatisfiable) {
    yield mcs(EMPTY);
    return;
  }
  const searches: Steps[] = [];
  if (kind !== 'mcs') searches.push(allMuses(oracle, team, counts, budget));
  if (kind !== 'mus' && team.rank === 0) searches.push(claimedMcses(oracle, team));
  yield* sideBySide(searches, oracle.control, CHECKS);
}

async function* allMuses(
  oracle: CheckingOracle,
  team: Team,
  counts: boolean,
  budget: number,
): Steps {
  const samples = samplesOfHistory(team, MOST_SAMPLES);
  const random = randomFrom(seedOf(team));

  let isListing = false;

  async function* singly(): Steps {
    using unexplored = new Unexplored(oracle.size, oracle.control, team);
    for await (const set of nearMuses(oracle, unexplored, random)) {
      const isNew = set && team.ledger.claimMus(set);
      if (isNew && oracle.isProved('mus', set)) {
        samples[samples.length < MOST_SAMPLES ? samples.length : random(MOST_SAMPLES)] = set;
      }
      yield isNew ? mus(set) : undefined;
      // Another thread has closed a window that holds every MUS, and lists them itself.
      if (team.rank > 0 && team.ledger.isCovered(everything(oracle.size))) return;
    }
    // The MUSes of a window are claimed all at once, so its listing must not be cut short.
    while (isListing) yield;
  }

  async function* inWindows(): Steps {
    while (samples.length === 0 || oracle.control.satCalls() < HEAD_START * budget) yield;
    for (; ; budget *= BUDGET_GROWTH) {
      const chain = new WindowChain(oracle, samples[random(samples.length)] ?? EMPTY, random);
      if (yield* chain.grow(budget, list)) return;
    }
  }

  function* list(window: ClosedWindow): Generator<Finding> {
    isListing = true;
    yield* musesOf(window, oracle, team.ledger, counts);
    isListing = false;
  }

  const techniques: Technique<Finding>[] = [
    { turns: singly(), leastShare: () => LEAST_SHARES.singly, endsAll: true },
  ];
  if (oracle.canChoose && team.rank === 0) {
    const leastShare = onTrial(WINDOWS_TRIAL, WINDOWS_SHARE_AT_FIRST, LEAST_SHARES.windows);
    techniques.push({ turns: inWindows(), leastShare, endsAll: true });
  }
  yield* takeTurns(techniques, oracle.control, CHECKS, setsIn);
}

/** If CLD meets a check without an answer, MARCO finds what else it can. */
async function* claimedMcses(oracle: CheckingOracle, { ledger, history }: Team): Steps {
  const claimed = (set?: Subset) => (set && ledger.claimMcs(set) ? mcs(set) : undefined);
  const search = allCorrections(oracle, everything(oracle.size), undefined, history);
  try {
    let step;
    while (!(step = await search.next()).done) yield claimed(step.value);
    if (step.value) return;
  } finally {
    await search.return(false);
  }
  using unexplored = new Unexplored(oracle.size, oracle.control);
  for await (const finding of marco(oracle, unexplored)) {
    yield claimed(finding.type === 'mcs' ? finding.set : undefined);
  }
}
