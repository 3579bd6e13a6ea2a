import { native } from '../../native/addon.js';
import { Answer, type Window } from '../../native/types.js';
import type { Subset } from '../../subsets/sets.js';
import type { Knowledge } from './knowledge.js';

/** `mus` is one among the members. */
export function openWindow(known: Knowledge, members: Subset, mus: Subset): Window {
  const { cnf, backend, control } = known.oracle;
  return new (native().Window)(cnf, members, mus, known.corrections, backend, control);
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
