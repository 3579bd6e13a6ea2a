import type { Control } from '../native/types.js';
import { setsIn, type Steps } from './findings.js';

export interface Search {
  steps: Steps;
  /** Its share of the checks however little it finds. The search that finds most for them has 1. */
  leastShare: number;
}

/** What a step without a check is charged, so that no search can spin. */
const IDLE_STEP = 0.1;

/**
 * Runs searches in turns until the `first` or `all` have ended. Checks are counted and not timed,
 * so every run takes the same turns. A listing is never cut short: its sets are already claimed.
 */
export async function* shareChecks(
  searches: Search[],
  control: Control,
  until: 'first' | 'all',
): Steps {
  const running = searches.map((search) => ({ ...search, clock: 0, checks: 1, results: 0 }));
  try {
    while (running.length > 0) {
      const next = running.reduce((a, b) => (b.clock < a.clock ? b : a));
      const before = control.satCalls();
      const step = await next.steps.next();
      if (step.done) {
        if (until === 'first') return;
        running.splice(running.indexOf(next), 1);
        continue;
      }
      const checks = control.satCalls() - before;
      next.checks += checks;
      if (step.value) next.results += setsIn(step.value);
      // During a listing the clock stands still, and so stays the lowest.
      if (!step.value || 'set' in step.value) {
        const best = Math.max(...running.map(({ results, checks }) => results / checks));
        const share = Math.max(next.leastShare, next.results / next.checks / best || 0);
        next.clock += Math.max(checks, IDLE_STEP) / share;
      }
      yield step.value;
    }
  } finally {
    for (const { steps } of searches) await steps.return(undefined);
  }
}
