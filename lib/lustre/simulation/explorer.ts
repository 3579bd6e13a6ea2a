import type { Host } from '../../ivc/system.js';
import type { Removal } from '../engine/cone.js';
import type { Goal } from '../engine/goal.js';
import type { Trace, Valuation } from '../engine/trace.js';
import { entry, nth } from '../fold.js';
import { readsOf } from '../terms.js';
import { ABOVE, BELOW, OBEY } from './instructions.js';
import { approximate, Machine } from './machine.js';
import { Mutator } from './mutator.js';
import { confirm, type Stimulus } from './stimulus.js';

/** A counterexample by columns, and the variables whose equations it breaks. */
interface Stored {
  before: Float64Array;
  steps: Float64Array[];
  broken: readonly number[];
}

/** The oldest counterexamples go when all hold more values than this, which is 32 MB. */
const MAX_VALUES = 4_000_000;
/** A search starts from this many counterexamples, and takes as many again each time it goes on. */
const STARTS = 3;
/** A run may use this share of a search's instructions, so that there are enough runs. */
const RUN_SHARE = 1 / 100;
/** What a step costs besides its instructions, mostly to make its stimulus. */
const STEP_OVERHEAD = 100;
/** No table of more steps is of use to anyone. */
const MAX_STEPS = 5000;

/**
 * Finds counterexamples without a solver. One that breaks some equations is seldom far from one
 * that breaks their neighbours, so it replays the stored ones and changes them at random. A change
 * that gives some condition a new value is kept and changed further, as in coverage-guided fuzzing.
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

  /** The instructions in one step. */
  get stepSize(): number {
    return this.machine.size;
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

  /** A search without the removed equations. Each call replays more, and then spends instructions. */
  search(removal: Removal): (instructions: number) => Trace | undefined {
    const { goal, machine } = this;
    const { variables } = goal.model;
    const cone = goal.coneWithout(removal);
    const removed = cone.variables.filter((index) => removal[index]);
    const free = removed.concat(machine.variables.filter((i) => !nth(variables, i).definition));
    const columns = free.map((index) => entry(machine.columns, index));
    const described = free.map((index) => nth(variables, index));
    const waiting = this.#byLikeness(removed);
    const pool: Stimulus[] = [];
    machine.choices.fill(OBEY);
    machine.forget();

    let budget = 0;
    const run = (stimulus: Stimulus, isStart: boolean): Trace | undefined => {
      let novelSteps = 0;
      machine.start(stimulus.before);
      for (const [step, row] of stimulus.rows.entries()) {
        for (let i = 0; i < row.length; i++) machine.choices[columns[i] ?? 0] = row[i] ?? 0;
        budget -= machine.size + STEP_OVERHEAD;
        const outcome = machine.step();
        if (outcome === 'excluded') break;
        if (outcome === 'fails') {
          // An exact run costs about this many rough ones.
          budget -= 30 * machine.size * (step + 1);
          return confirm(goal, machine, free, stimulus);
        }
        if (machine.isNovel()) novelSteps = step + 1;
      }
      if (isStart) pool.push(stimulus);
      else if (novelSteps) pool.push({ ...stimulus, rows: stimulus.rows.slice(0, novelSteps + 1) });
      return undefined;
    };
    return (instructions) => {
      const starts = waiting.splice(0, Math.max(STARTS, pool.length >> 1));
      const stimuli = starts.flatMap((stored) => this.#replaysOf(stored, free, removed.length));
      if (pool.length === 0) stimuli.push(this.#idle(free, removed.length));
      let found: Trace | undefined;
      budget = 0;
      for (const stimulus of stimuli) found ??= run(stimulus, true);
      // Changes get at least as much as the replays took.
      budget = Math.max(instructions, -budget);
      const longest = pool.reduce(
        (most, { rows }) => Math.max(most, rows.length + 1),
        Math.min(Math.floor((instructions * RUN_SHARE) / machine.size), MAX_STEPS),
      );
      for (let runs = 1; !found && budget > 0 && pool.length > 0; runs++) {
        if (runs % 16 === 0) this.host.beat();
        const parent = this.#mutator.pick(pool);
        found = run(this.#mutator.mutate(parent, described, removed.length, longest), false);
      }
      return found;
    };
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
