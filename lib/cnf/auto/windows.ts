import { native } from '../../native/addon.js';
import { Answer, type Replicator, type Window } from '../../native/types.js';
import type { Finding } from '../../subsets/findings.js';
import { eachOf, isSubset, union, type Subset } from '../../subsets/sets.js';
import type { Knowledge } from './knowledge.js';

/** A larger window may take this many times the work of the one that it grew from. */
const BUDGET_GROWTH = 4;
/** Each step adds this many times the patches of the last, as long as windows close. */
const STEP_GROWTH = 1.5;
/** After this many steps in a row that fail, the search starts from another MUS. */
const MOST_FAILURES = 3;
/** When chains of windows end soon, the next may spend a little more. */
const RESTART_GROWTH = 1.05;

export function openWindow({ oracle }: Knowledge, members: Subset): Window {
  return new (native().Window)(oracle.cnf, members, oracle.backend, oracle.control);
}

/** Finds a window's MCSes in turns. Returns their work, or nothing if it exceeded the budget. */
export function* close(
  window: Window,
  { oracle: { control }, budgets }: Knowledge,
  budget: number,
  onCorrections?: () => void,
): Generator<undefined, number | undefined> {
  let conflicts = budgets.conflicts;
  for (let work = 0; work <= budget; yield) {
    const before = control.work();
    const answer = window.findCorrections(conflicts);
    work += control.work() - before;
    if (answer === Answer.Unsatisfiable) return work;
    if (answer === Answer.Satisfiable) onCorrections?.();
    else conflicts *= 2;
  }
  return undefined;
}

/**
 * Windows made of a MUS and patches for its members. Patches in different places combine freely,
 * so the MUSes of a window grow exponentially while its MCSes often just add up.
 */
export function* growingWindows(known: Knowledge): Generator<Finding | undefined> {
  const { oracle, budgets, ledger } = known;
  using replicator = new (native().Replicator)(oracle.cnf, oracle.control);
  for (let allowance = budgets.window; ; allowance *= RESTART_GROWTH) {
    let base = known.sample();
    let closed = base;
    let budget = allowance;
    let step = 2;
    for (let failures = 0; failures < MOST_FAILURES; failures++) {
      const members = yield* patched(closed, base, step, replicator, known);
      if (ledger.isCovered(members)) continue;
      using window = openWindow(known, members);
      window.inherit(known.corrections);
      const work = yield* close(window, known, budget);
      if (work === undefined) {
        step = Math.ceil(step / 4);
        continue;
      }

      window.claim(ledger, known.openListing());
      for (const finding of known.drain()) {
        const latest = 'sets' in finding ? eachOf(finding.sets).next() : undefined;
        if (latest && !latest.done) base = latest.value.slice();
        yield finding;
      }
      known.remember(base);
      [closed, failures] = [members, -1];
      budget = Math.max(allowance, BUDGET_GROWTH * work);
      step = Math.ceil(step * STEP_GROWTH);
    }
    yield;
  }
}

/** The window with up to `count` more patches for a MUS inside it, else with another MUS. */
function* patched(
  window: Subset,
  base: Subset,
  count: number,
  replicator: Replicator,
  known: Knowledge,
): Generator<undefined, Subset> {
  const PATCHES_PER_MEMBER = 4;
  let members = window;
  replicator.setMus(base);
  for (const member of known.scattered(base)) {
    const patches = [...eachOf(replicator.patchesFor(member, PATCHES_PER_MEMBER))];
    const patch = patches.find((candidate) => !isSubset(candidate, members));
    if (patch) members = union(members, patch);
    if (patch && --count === 0) break;
    yield;
  }
  return members === window ? union(window, known.sample()) : members;
}
