import type { Control } from '../../native/types.js';
import { setsIn, type Finding, type Steps } from '../../subsets/findings.js';

type Turns = Steps | Generator<Finding | undefined>;

export interface Technique {
  turns: Turns;
  /** Its share of the work however little it finds, given its own work so far. The best has 1. */
  leastShare: (work: number) => number;
  /** It has its first turn when the best technique has done this much work. */
  start: number;
}

/** Even a turn that did nothing counts, so that no technique can spin. */
const LEAST_TURN = 500;
/** The work over which a technique's yield is averaged. */
const MEMORY = 2_000_000;

class Account {
  work = 0;
  /** Grows with its work, and the faster the smaller its share. The lowest goes next. */
  clock: number;
  #recentWork = 0;
  #recentResults = 0;

  constructor(readonly technique: Technique) {
    this.clock = technique.start;
  }

  get yield(): number {
    return this.#recentResults / (this.#recentWork + LEAST_TURN);
  }

  record(work: number, results: number): void {
    const kept = Math.exp(-work / MEMORY);
    this.work += work;
    this.#recentWork = kept * this.#recentWork + work;
    this.#recentResults = kept * this.#recentResults + results;
  }
}

/**
 * Shares the work among techniques by the MUSes they yield for it, until one of them ends.
 * Work is counted and not timed, so every run takes the same turns. Closes them all at its end.
 */
export async function* takeTurns(
  techniques: Technique[],
  control: Control,
): AsyncGenerator<Finding> {
  const accounts = techniques.map((technique) => new Account(technique));
  try {
    for (;;) {
      const account = accounts.reduce((next, other) => (other.clock < next.clock ? other : next));
      const before = control.work();
      const turn = await account.technique.turns.next();
      if (turn.done) return;
      control.spend(LEAST_TURN);
      const work = control.work() - before;
      account.record(work, turn.value?.type === 'mus' ? setsIn(turn.value) : 0);
      const best = Math.max(Number.MIN_VALUE, ...accounts.map((other) => other.yield));
      const share = Math.max(account.technique.leastShare(account.work), account.yield / best);
      account.clock += work / share;
      if (turn.value) yield turn.value;
    }
  } finally {
    for (const { turns } of techniques) await turns.return(undefined);
  }
}

/** Gives two searches equal work, until both have ended. */
export async function* alternate(searches: Turns[], control: Control): AsyncGenerator<Finding> {
  let running = searches.map((turns) => ({ turns, work: 0 }));
  try {
    while (running.length > 0) {
      const search = running.reduce((next, other) => (other.work < next.work ? other : next));
      const before = control.work();
      const turn = await search.turns.next();
      search.work += control.work() - before + 1;
      if (turn.done) running = running.filter((other) => other !== search);
      else if (turn.value) yield turn.value;
    }
  } finally {
    for (const turns of searches) await turns.return(undefined);
  }
}
