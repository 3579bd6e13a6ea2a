import { native } from '../../native/addon.js';
import { Answer, type Window } from '../../native/types.js';
import type { Subset } from '../../subsets/sets.js';
import type { Knowledge } from './knowledge.js';

export function openWindow({ oracle, corrections }: Knowledge, members: Subset): Window {
  return new (native().Window)(oracle.cnf, members, corrections, oracle.backend, oracle.control);
}

/** Finds a window's MCSes in turns. Returns their work, or nothing if it exceeded the budget. */
export function* close(
  window: Window,
  { oracle: { control }, budgets }: Knowledge,
  budget: number,
  onProgress?: () => void,
): Generator<undefined, number | undefined> {
  let conflicts = budgets.conflicts;
  for (let work = 0; work <= budget; yield) {
    const before = control.work();
    const answer = window.advance(conflicts);
    work += control.work() - before;
    if (answer === Answer.Unsatisfiable) return work;
    if (answer === Answer.Satisfiable) onProgress?.();
    else conflicts *= 2;
  }
  return undefined;
}
