import type { Host } from '../../subsets/host.js';
import type { Removal } from '../engine/cone.js';
import type { Goal } from '../engine/goal.js';
import type { Trace, Valuation } from '../engine/trace.js';
import { entry, nth } from '../fold.js';
import { readsOf } from '../terms.js';
import { ABOVE, BELOW, OBEY } from './instructions.js';
import { approximate, Machine } from './machine.js';
import { Mutator } from './mutator.js';
import { Fuzzer } from './fuzzer.js';
import type { Stimulus } from './stimulus.js';

/** A counterexample by columns, and the variables whose equations it breaks. */
interface Stored {
  before: Float64Array;
  steps: Float64Array[];
  broken: readonly number[];
}

/** The oldest counterexamples go when all hold more values than this, which is 32 MB. */
const MAX_VALUES = 4_000_000;
/** Bounded model checking finds shorter runs than this with ease. */
const LONG_RUN = 8;

/**
 * Finds counterexamples without a solver. One that breaks some equations is seldom far from one
 * that breaks their neighbours, so a search starts from the stored ones.
 */
export class Explorer {
  readonly #stored: Stored[] = [];
  readonly #mutator: Mutator;
  #values = 0;

  static for(goal: Goal, host: Host): Explorer | undefined {
    const machine = Machine.for(goal);
    return machine && new Explorer(goal, machine, host);
  }

  private constructor(
    private readonly goal: Goal,
    private readonly machine: Machine,
    private readonly host: Host,
  ) {
    this.#mutator = new Mutator(goal);
  }

  store({ before, steps }: Trace, broken: readonly number[]): void {
    const { variables } = this.machine;
    const byColumn = (values: Valuation): Float64Array =>
      new Float64Array(variables.map((variable) => approximate(values[variable])));
    this.#stored.push({ before: byColumn(before), steps: steps.map(byColumn), broken });
    this.#values += variables.length * steps.length;
    while (this.#values > MAX_VALUES) {
      this.#values -= variables.length * (this.#stored.shift()?.steps.length ?? 0);
    }
  }

  search(removal: Removal): Fuzzer {
    const { goal, machine, host } = this;
    const removed = goal.coneWithout(removal).variables.filter((index) => removal[index]);
    const inputs = machine.variables.filter(
      (index) => !nth(goal.model.variables, index).definition,
    );
    const free = removed.concat(inputs);
    const means = { goal, machine, host, mutator: this.#mutator };
    return new Fuzzer(means, free, removed.length, this.#replays(free, removed));
  }

  *#replays(free: number[], removed: number[]): Generator<Stimulus[], undefined> {
    const stored = this.#byLikeness(removed);
    // Long runs are the dearest to find again, so every other turn is theirs.
    const long = stored.filter(({ steps }) => steps.length > LONG_RUN);
    const order = new Set(stored.flatMap((run, place) => [run, ...long.slice(place, place + 1)]));
    for (const run of order) yield this.#replaysOf(run, free, removed.length);
    yield [this.#idle(free, removed.length)];
    return undefined;
  }

  /** First those that break the removed equations or their neighbours, and few others. */
  #byLikeness(removed: number[]): Stored[] {
    const readBy = (index: number): number[] => {
      const { definition } = nth(this.goal.model.variables, index);
      return definition ? readsOf(definition).current.concat(readsOf(definition).previous) : [];
    };
    const [same, read] = [new Set(removed), new Set(removed.flatMap(readBy))];
    const scores = new Map<number, number>();
    const scoreOf = (index: number): number => {
      if (!scores.has(index)) {
        const isNeighbour = read.has(index) || readBy(index).some((other) => same.has(other));
        scores.set(index, same.has(index) ? 2 : isNeighbour ? 1 : -1);
      }
      return entry(scores, index);
    };
    return this.#stored
      .map((stored) => ({ stored, score: stored.broken.reduce((sum, i) => sum + scoreOf(i), 0) }))
      .reverse()
      .sort((a, b) => b.score - a.score)
      .map(({ stored }) => stored);
  }

  /**
   * A removed variable that broke its equation in the stored run does so again. Each other one may
   * repeat its values, obey, disobey throughout or at the end, or take over the broken one's values.
   */
  #replaysOf({ before, steps, broken }: Stored, free: number[], removed: number): Stimulus[] {
    const { variables } = this.goal.model;
    const columnOf = (index: number): number => entry(this.machine.columns, index);
    const columns = free.map(columnOf);
    const copied = steps.map((values) => columns.map((column) => values[column] ?? 0));
    const places = free
      .slice(0, removed)
      .flatMap((index, place) => (broken.includes(index) ? [] : place));
    const restored = broken.filter((index) => !free.includes(index));
    const takeOver = (step: number, place: number): number => {
      const { sort } = nth(variables, nth(free, place));
      const source = restored.find((index) => nth(variables, index).sort === sort);
      return source === undefined ? BELOW : nth(nth(steps, step), columnOf(source));
    };
    const disobeyLast = (step: number): number => (step === steps.length - 1 ? ABOVE : OBEY);
    const variants = [() => OBEY, takeOver, disobeyLast, () => ABOVE].map((choose) =>
      copied.map((row, step) => {
        const changed = [...row];
        for (const place of places) changed[place] = choose(step, place);
        return changed;
      }),
    );
    return [copied, ...(places.length > 0 ? variants : [])].map((rows) => ({ before, rows }));
  }

  #idle(free: number[], removed: number): Stimulus {
    const least = (index: number): number =>
      Number(nth(this.goal.model.variables, index).range?.low ?? 0);
    const row = free.map((index, place) => (place < removed ? OBEY : least(index)));
    return { before: new Float64Array(this.machine.variables.map(least)), rows: [row, row] };
  }
}
