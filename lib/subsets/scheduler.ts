// Shares the effort of a search among its techniques, by what each finds for it. Effort is counted
// and not timed, so every run takes the same turns.

import type { Control } from '../native/types.js';

/** What one short step of a technique gives: mostly nothing. */
export type Turn<Result> = Result | Result[] | undefined;
export type Turns<Result, End = void> =
  AsyncGenerator<Turn<Result>, End> | Generator<Turn<Result>, End>;

/** How effort is measured. All other amounts here are in its unit. */
export interface Cost {
  spent(control: Control): number;
  /** What a turn is charged at least, so that no technique can spin. */
  leastTurn: number;
  /** A technique's yield is averaged over at least this much of its latest effort. */
  memory: number;
}

/** What a technique's least share may depend on. */
export interface Standing {
  /** Its own effort: in all, and since it was last among the best. */
  spent: number;
  unrewarded: number;
  /** The effort of all techniques: in all, and since any of them had a result. */
  total: number;
  drought: number;
  /** The technique with the highest yield, if any has one. */
  leader?: Share;
}

/** The effort that a technique is given on trust. */
export interface Share {
  /** Its share however little it finds. The one that finds most for its effort has 1. */
  leastShare: (standing: Standing) => number;
  /** It waits until the others have spent this much. */
  start?: number;
  /** What a result is expected to cost, until it has shown otherwise. */
  usualCost?: number;
}

export interface Technique<Result> extends Share {
  turns: Turns<Result>;
  /** When it ends, the others have nothing left to find. */
  endsAll?: boolean;
}

/** The yield is also averaged over this part of a technique's effort, and so many usual costs. */
const REMEMBERED_PART = 0.1;
const REMEMBERED_RESULTS = 3;
/** Results can come in bursts, so a yield is at least this part of the one since the start. */
const LASTING_PART = 0.05;
/** A technique is among the best if it has this part of the highest yield. */
const NEARLY_BEST = 0.5;
/** The work that a turn adds to the count, so that idle ones meet the heartbeat too. */
const TURN_WORK = 200;

/** A share that is `high` on trust, and sinks to `low` once `trial` has been spent in vain. */
export function onTrial(trial: number, high: number, low: number) {
  return ({ unrewarded }: Standing): number =>
    Math.max(low, high * Math.min(1, ((trial + 1) / (unrewarded + 1)) ** 3));
}

class Account<Result> {
  spent = 0;
  unrewarded = 0;
  #results = 0;
  #recentCost: number;
  #recentResults: number;

  constructor(
    readonly technique: Technique<Result>,
    private readonly cost: Cost,
  ) {
    this.#recentCost = technique.usualCost ?? 0;
    this.#recentResults = technique.usualCost === undefined ? 0 : 1;
  }

  get yield(): number {
    const recent = this.#recentResults / (this.#recentCost + this.cost.leastTurn);
    return Math.max(recent, (LASTING_PART * this.#results) / (this.spent + this.cost.leastTurn));
  }

  record(spent: number, results: number): void {
    const { usualCost = 0 } = this.technique;
    const memory = Math.max(
      this.cost.memory,
      REMEMBERED_PART * this.spent,
      REMEMBERED_RESULTS * usualCost,
    );
    const kept = Math.exp(-spent / memory);
    this.spent += spent;
    this.#results += results;
    this.unrewarded += spent;
    this.#recentCost = kept * this.#recentCost + spent;
    this.#recentResults = kept * this.#recentResults + results;
  }
}

/**
 * Gives each turn to the technique that is furthest behind its share, until all have ended or one
 * that `endsAll`. Then it closes them. `setsIn` tells how many results one stands for.
 */
export async function* takeTurns<Result>(
  techniques: Technique<Result>[],
  control: Control,
  cost: Cost,
  setsIn: (result: Result) => number = () => 0,
): AsyncGenerator<Result[], void> {
  let running = techniques.map((technique) => new Account(technique, cost));
  let [total, drought, best] = [0, 0, 0];
  let leader: Technique<Result> | undefined;
  const leadOf = ({ technique, spent, unrewarded, yield: own }: Account<Result>): number => {
    if (total < (technique.start ?? 0)) return Infinity;
    const least = technique.leastShare({ spent, unrewarded, total, drought, leader });
    return spent / Math.max(least, best > 0 ? own / best : 0);
  };

  try {
    while (running.length > 0) {
      const leads = running.map(leadOf);
      const account = running[leads.indexOf(Math.min(...leads))] as Account<Result>;
      const before = cost.spent(control);
      const turn = await account.technique.turns.next();
      if (turn.done && account.technique.endsAll) return;
      if (turn.done) running = running.filter((other) => other !== account);

      const results = turn.done ? [] : resultsOf(turn.value);
      const sets = results.reduce((sum, result) => sum + setsIn(result), 0);
      const spent = cost.spent(control) - before + cost.leastTurn;
      account.record(spent, sets);
      total += spent;
      drought = sets > 0 ? 0 : drought + spent;
      best = Math.max(...running.map((other) => other.yield));
      leader = best > 0 ? running.find((other) => other.yield === best)?.technique : undefined;
      if (sets > 0 && account.yield >= NEARLY_BEST * best) account.unrewarded = 0;
      yield results;
      control.spend(TURN_WORK);
    }
  } finally {
    for (const { turns } of techniques) await turns.return(undefined);
  }
}

function resultsOf<Result>(turn: Turn<Result>): Result[] {
  if (turn === undefined) return [];
  return Array.isArray(turn) ? turn : [turn];
}

/** The results of searches that get equal effort, until all have ended. */
export async function* sideBySide<Result>(
  searches: Turns<Result>[],
  control: Control,
  cost: Cost,
): AsyncGenerator<Result> {
  const equals = searches.map((turns) => ({ turns, leastShare: () => 1 }));
  const [only] = searches.length === 1 ? searches : [];
  for await (const turn of only ?? takeTurns(equals, control, cost)) {
    for (const result of resultsOf(turn)) yield result;
  }
}
