// How `auto` divides its effort among its techniques before their results speak for them.

import { onTrial, type Share, type Standing } from '../../subsets/scheduler.js';
import type { Subset } from '../../subsets/sets.js';
import type { CnfOracle } from '../oracle.js';
import type { Budgets } from './budgets.js';
import type { Knowledge } from './knowledge.js';

/** The shares that techniques get however little they find, against 1 for the best. */
const LEAST_SHARES = {
  propagation: 0.02,
  windows: 0.02,
  replication: 0.015,
  exploration: 0.02,
  whole: 0.02,
  helper: 0.05,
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
/**
 * Over a large hard part, exploration has one solver for all its calls and is seldom much behind. So
 * it has a trial of so many head starts, and gains up to this share when only the end seems left.
 */
const [EXPLORATION_TRIAL, SILENCE_SHARE] = [10, 30];
/** A helper waits for this part of the head start, so that a short search loads no second solver. */
const HELPER_DELAY = 0.3;

/** For a technique beside an exact search. A result may cost it so many loadings of the formula. */
export function helperShare({ cnf }: CnfOracle, budgets: Budgets, loadings: number): Share {
  const trial = budgets.headStart + loadings * budgets.entry * cnf.clauseCount();
  return {
    leastShare: onTrial(trial, 1, LEAST_SHARES.helper),
    start: HELPER_DELAY * budgets.headStart,
  };
}

/** The shares of the techniques that find MUSes after the `first`. */
export function musShares(known: Knowledge, first: Subset, isFindingCriticals: () => boolean) {
  const { oracle, budgets } = known;
  const { loading, usualWork, shrinkWork } = known.wholeSearch;
  const { headStart } = budgets;
  /** Nears 1 when nothing new is found for long. What is left may then be to prove the end. */
  const silence = ({ drought, total }: Standing) => (drought / (total + usualWork)) ** 2;

  const wholeOnTrial = onTrial(headStart + usualWork, 1, 0);
  function wholeShare(standing: Standing): number {
    if (isFindingCriticals()) return CRITICALS_SHARE;
    // The head start fades, so that a window that nearly closed is not left waiting.
    const fading = Math.min(1, (headStart / (standing.spent + 1)) ** 4);
    // With few members that can be replaced, there may well be few MUSes.
    const isNarrow = 2 * known.criticals.length > first.length;
    const onTrust = Math.max(WHOLE_SHARE_AT_FIRST * fading, isNarrow ? wholeOnTrial(standing) : 0);
    return Math.max(LEAST_SHARES.whole, onTrust, silence(standing));
  }

  const explorationOnTrial = onTrial(EXPLORATION_TRIAL * headStart, 1, LEAST_SHARES.exploration);
  const exploration: Share = {
    leastShare: (standing) =>
      oracle.isMostlyHard
        ? explorationOnTrial(standing) + SILENCE_SHARE * silence(standing)
        : LEAST_SHARES.exploration,
    start: budgets.entry * oracle.size + headStart,
    usualCost: usualWork,
  };
  const windowsOnTrial = onTrial(
    WINDOWS_TRIAL * (oracle.isMostlyHard ? 0 : headStart) + headStart + Math.max(0, shrinkWork),
    WINDOWS_SHARE,
    oracle.isMostlyHard ? LEAST_SHARES.windows : CHEAP_WINDOWS_SHARE,
  );
  const windowsShare = (standing: Standing) =>
    standing.leader?.leastShare === exploration.leastShare
      ? windowsOnTrial(standing)
      : WINDOWS_SHARE;

  return {
    whole: { leastShare: wholeShare, start: loading <= headStart ? 0 : WHOLE_DELAY * usualWork },
    windows: { leastShare: windowsShare },
    replication: { leastShare: onTrial(budgets.window, 1, LEAST_SHARES.replication) },
    exploration,
    propagation: { leastShare: onTrial(budgets.window + loading / 2, 1, LEAST_SHARES.propagation) },
  } satisfies Record<string, Share>;
}
