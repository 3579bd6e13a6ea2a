import type { Host } from '../../subsets/host.js';
import { firstTimes } from '../../subsets/sets.js';
import type { Goal } from '../engine/goal.js';
import type { Trace, Valuation } from '../engine/trace.js';
import { entry, nth } from '../fold.js';
import type { Variable } from '../model.js';
import { OBEY } from './instructions.js';
import { approximate, type Machine } from './machine.js';
import type { Mutator } from './mutator.js';
import { confirm, exact, type Stimulus } from './stimulus.js';

/** A run may use this share of a turn's instructions, so that there are enough runs. */
const RUN_SHARE = 1 / 100;
/** No table of more steps is of use to anyone. */
const MAX_STEPS = 5000;
/** What a step costs besides its instructions, mostly to make its stimulus. */
const STEP_OVERHEAD = 100;
/** An exact run costs about this many rough ones. */
const EXACT_COST = 30;
/** A search replays this many counterexamples at first, and more in each later turn. */
const FIRST_STARTS = 3;

/** Early, middling and late steps are told apart: what is old news early may be new later. */
const eraOf = (step: number): number => (step < 4 ? 0 : step < 16 ? 1 : step < 64 ? 2 : 3);

/** A state that some run has reached, and the stimulus that leads there. */
export interface Landmark {
  stimulus: Stimulus;
  state: Valuation;
}

/** What a search needs of its explorer. */
export interface Means {
  goal: Goal;
  machine: Machine;
  mutator: Mutator;
  host: Host;
}

/**
 * Coverage-guided fuzzing without some equations: a changed stimulus that gives some condition a
 * new value is kept, and changed further. It serves until the explorer's next search.
 */
export class Fuzzer {
  readonly #columns: number[];
  readonly #described: Variable[];
  readonly #pool: Stimulus[] = [];
  /** Runs that end at, or shortly before, a step of interest. */
  readonly #prefixes: Stimulus[] = [];
  #starts = FIRST_STARTS;
  #spent = 0;

  /** The first `removed` of the `free` variables have lost their equation; the rest are inputs. */
  constructor(
    private readonly means: Means,
    private readonly free: number[],
    private readonly removed: number,
    private readonly replays: Iterator<Stimulus[], undefined>,
  ) {
    const { goal, machine } = means;
    this.#columns = free.map((index) => entry(machine.columns, index));
    this.#described = free.map((index) => nth(goal.model.variables, index));
    machine.choices.fill(OBEY);
    machine.forget();
  }

  /** One turn: some more replays, and then changes for so many instructions. */
  advance(instructions: number): Trace | undefined {
    const { machine, mutator, host } = this.means;
    const pool = this.#pool;
    this.#spent = 0;
    for (let start = 0; start < this.#starts; start++) {
      for (const stimulus of this.replays.next().value ?? []) {
        const found = this.#run(stimulus, true);
        if (found) return found;
      }
    }
    this.#starts *= 3;
    // Changes get at least as much as the replays took.
    const limit = this.#spent + Math.max(instructions, this.#spent);
    const longest = pool.reduce(
      (most, { rows }) => Math.max(most, rows.length + 4),
      Math.min(Math.floor((instructions * RUN_SHARE) / machine.size), MAX_STEPS),
    );
    for (let runs = 1; this.#spent < limit && pool.length > 0; runs++) {
      if (runs % 16 === 0) host.beat();
      const found = this.#run(mutator.mutate(pool, this.#described, this.removed, longest), false);
      if (found) return found;
    }
    return undefined;
  }

  /** Batches of distinct states from which a solver may finish the job, the deeper ones first. */
  *landmarks(size: number): Generator<Landmark[]> {
    const { goal, machine } = this.means;
    const { state: indices } = goal.cone;
    const isNew = firstTimes();
    let batch: Landmark[] = [];
    for (const stimulus of this.#prefixes.toSorted(
      (a, b) => eraOf(b.rows.length) - eraOf(a.rows.length),
    )) {
      machine.start(stimulus.before);
      if (!stimulus.rows.every((row) => this.#step(row) === 'holds')) continue;
      const values = indices.map((index) => machine.valueOf(index));
      if (!isNew(values.join())) continue;
      const state: Valuation = [];
      indices.forEach((index, place) => {
        state[index] = exact(nth(values, place), nth(goal.model.variables, index));
      });
      if (batch.push({ stimulus, state }) < size) continue;
      yield batch;
      batch = [];
    }
    if (batch.length > 0) yield batch;
  }

  /** The whole counterexample, if the steps that a solver found really follow the landmark. */
  complete({ stimulus: { before, rows } }: Landmark, { steps }: Trace): Trace | undefined {
    const more = steps.map((values) => this.free.map((index) => approximate(values[index])));
    return confirm(this.means.goal, this.means.machine, this.free, {
      before,
      rows: rows.concat(more),
    });
  }

  #step(row: number[]): ReturnType<Machine['step']> {
    const [{ machine }, columns] = [this.means, this.#columns];
    for (let place = 0; place < row.length; place++) {
      machine.choices[columns[place] ?? 0] = row[place] ?? 0;
    }
    this.#spent += machine.size + STEP_OVERHEAD;
    return machine.step();
  }

  #run(stimulus: Stimulus, isReplay: boolean): Trace | undefined {
    const { goal, machine } = this.means;
    const { before, rows } = stimulus;
    let novelSteps = 0;
    machine.start(before);
    for (const [step, row] of rows.entries()) {
      const outcome = this.#step(row);
      if (outcome === 'excluded') break;
      if (outcome === 'fails') {
        this.#spent += EXACT_COST * machine.size * (step + 1);
        return confirm(goal, machine, this.free, stimulus);
      }
      if (machine.isNovel(eraOf(step))) novelSteps = step + 1;
    }
    const length = isReplay ? rows.length : novelSteps;
    if (length === 0) return undefined;
    this.#pool.push({ before, rows: rows.slice(0, length + 1) });
    for (let end = Math.max(1, isReplay ? length - 3 : length); end <= length; end++) {
      this.#prefixes.push({ before, rows: rows.slice(0, end) });
    }
    return undefined;
  }
}
