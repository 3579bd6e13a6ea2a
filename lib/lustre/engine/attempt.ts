import { runningTime } from '../../clock.js';
import type { Host } from '../../subsets/host.js';
import type { Explorer } from '../simulation/explorer.js';
import type { Fuzzer } from '../simulation/fuzzer.js';
import type { Term } from '../terms.js';
import { findViolation, findViolationAfter } from './bmc.js';
import type { Cone, Removal } from './cone.js';
import type { Goal } from './goal.js';
import { Induction, type Argument } from './induction.js';
import { Templates } from './invariants.js';
import { searchWithPredicates } from './pdr.js';
import type { Solvers } from './solvers.js';
import { askSpacer } from './spacer.js';
import type { Trace } from './trace.js';
import type { Unrolling } from './unrolling.js';

export type Conclusion = { trace: Trace; method: string } | { argument: Argument } | 'unknown';
type Step = Promise<Conclusion | undefined>;

/** In the order of their turns, until some have made more decisions than others. */
const ENGINES = ['simulation', 'pdr', 'templates', 'spacer', 'bmc', 'induction'] as const;
export type Engine = (typeof ENGINES)[number];

/** What an attempt uses of its prover, which documents each of these. */
export interface ProverState {
  readonly goal: Goal;
  readonly solvers: Solvers;
  readonly host: Host;
  readonly explorer: Explorer | undefined;
  readonly lemmas: Set<Term>;
  readonly hints: Term[];
  readonly wins: Map<Engine, number>;
  readonly hasFailed: boolean;
  readonly isOnStreak: boolean;
  unrolling(last: number): Unrolling;
  within<Result>(
    last: number,
    effort: number | undefined,
    work: (unrolling: Unrolling) => Promise<Result>,
  ): Promise<Result>;
}

/** Most questions end by this step. They have a solver of their own, which long runs do not slow. */
export const NEAR = 2;

// Effort is counted in Z3's resource units, of which it uses a few million a second.

/** An engine's effort in the first round: this much, and more for each term of the model. */
const [FIRST_EFFORT, EFFORT_PER_TERM] = [50_000, 150];
/** Spacer starts afresh in every round, so a round must outweigh those before it. */
const GROWTH = 3;
/** Z3 takes no larger limit than 2 ** 32, and a question may get twice its engine's effort. */
const MAX_EFFORT = 2 ** 30;
/** Spacer decides most of what the first steps leave, and pays for its start in every round. */
const SHARES = { simulation: 1, pdr: 0.5, templates: 1, spacer: 5, bmc: 1, induction: 0.5 };
/** An engine's share grows by one with each decision that it makes, up to this. */
const MAX_SHARE = 8;
/** Simulated instructions that take about as long as one unit. */
const INSTRUCTIONS = 15;
/** States in one question. Each is nearly a case of its own, so more would save little. */
const LANDMARKS = 16;
/** Terms over all the steps of a search. More would only fill the memory. */
const MAX_UNROLLED = 1_000_000;

/** One decision. The engines take turns, with efforts that grow by rounds. */
export class Attempt {
  readonly #cone: Cone;
  readonly #search?: Fuzzer;
  /** No run fails at this step or before. */
  #searched = -1;
  /** Lemmas that are inductive by themselves. */
  #invariants: readonly Term[] = [];
  #templates?: Templates;
  #pdr?: { unrolling: Unrolling; work: AsyncGenerator<undefined, Term[] | undefined> };
  /** The k of the next induction. */
  #depth = 1;
  /** The last step to search after a landmark. */
  #horizon = NEAR;
  /** The engines that have nothing more to offer. */
  readonly #spent = new Set<Engine>();

  constructor(
    private readonly prover: ProverState,
    private readonly removed: Removal,
    private readonly deadline: number,
  ) {
    this.#cone = prover.goal.coneWithout(removed);
    this.#search = prover.explorer?.search(removed);
    if (!prover.explorer) this.#spent.add('simulation');
    if (!prover.solvers.isZ3) this.#spent.add('spacer');
  }

  /** Replays the stored counterexamples, and then looks for a short one. */
  async refuteCheaply(): Step {
    const { hasFailed } = this.prover;
    return (hasFailed ? this.#simulate(0) : undefined) ?? this.#searchTo(hasFailed ? NEAR : 1);
  }

  async decide(): Promise<Conclusion> {
    const { goal, lemmas, hints, wins } = this.prover;
    const firstEffort = FIRST_EFFORT + EFFORT_PER_TERM * goal.terms.length;
    const reuse = (known: Iterable<Term>): Step => this.#induct(1, known, firstEffort * MAX_SHARE);
    const early =
      (this.prover.isOnStreak ? await reuse(lemmas) : undefined) ??
      (await this.refuteCheaply()) ??
      (this.prover.isOnStreak ? undefined : await reuse(lemmas)) ??
      (await this.#searchTo(NEAR)) ??
      (hints.length > 0 ? await reuse(hints) : undefined);
    if (early) return early;
    const engines = ENGINES.toSorted((a, b) => (wins.get(b) ?? 0) - (wins.get(a) ?? 0));
    for (let effort = firstEffort; ; effort *= GROWTH) {
      for (const engine of engines) {
        if (runningTime() >= this.deadline) return 'unknown';
        if (this.#spent.has(engine)) continue;
        const won = wins.get(engine) ?? 0;
        const share = Math.min(SHARES[engine] + won, MAX_SHARE);
        const conclusion = await this.#run(engine, Math.min(Math.ceil(effort * share), MAX_EFFORT));
        if (!conclusion) continue;
        wins.set(engine, won + 1);
        return conclusion;
      }
      // Even the greatest effort brings the solver no further: the question is beyond it.
      if (effort > MAX_EFFORT * GROWTH) return 'unknown';
    }
  }

  async #run(engine: Engine, effort: number): Step {
    switch (engine) {
      case 'simulation':
        return this.#simulate(effort * INSTRUCTIONS) ?? this.#searchFromLandmarks(effort);
      case 'pdr':
        return this.#advancePdr(effort);
      case 'templates':
        return this.#solveTemplates(effort);
      case 'spacer':
        return this.#askSpacer(effort);
      case 'bmc':
        return this.#deepen(effort);
      case 'induction':
        return this.#inductDeeper(effort);
    }
  }

  #simulate(instructions: number): Conclusion | undefined {
    const trace = this.#search?.advance(instructions);
    return trace && { trace, method: 'simulation' };
  }

  /** Simulation goes deep and a solver is thorough, so the solver does the last few steps. */
  async #searchFromLandmarks(effort: number): Step {
    const [search, { removed, deadline }] = [this.#search, this];
    const last = this.#horizon++;
    return this.prover.within(last, effort, async (unrolling) => {
      const limit = (await unrolling.effort()) + effort;
      for (const landmarks of search?.landmarks(LANDMARKS) ?? []) {
        const states = landmarks.map(({ state }) => state);
        const found = await findViolationAfter(unrolling, removed, states, last, deadline);
        const landmark = found && landmarks[found[1]];
        const trace = landmark && search?.complete(landmark, found[0]);
        if (trace) return { trace, method: 'simulation' };
        if (unrolling.hasGivenUp || (await unrolling.effort()) >= limit) break;
      }
      return undefined;
    });
  }

  async #searchTo(last: number, effort?: number): Step {
    if (last <= this.#searched) return undefined;
    const { prover, removed, deadline } = this;
    const steps: [number, number] = [this.#searched + 1, last];
    const trace = await prover.within(last, effort, (unrolling) =>
      findViolation(unrolling, removed, steps, deadline),
    );
    if (trace === 'unknown') return undefined;
    if (trace) return { trace, method: 'bounded model checking' };
    this.#searched = last;
    prover.host.progress.depth = last + 1;
    return undefined;
  }

  async #deepen(effort: number): Step {
    const unrolling = this.prover.unrolling(NEAR + 1);
    const limit = (await unrolling.effort()) + effort;
    for (;;) {
      const last = Math.max(this.#searched + 1 + (this.#searched >> 3), NEAR + 1);
      if (last * (this.prover.goal.terms.length + 1) > MAX_UNROLLED) return undefined;
      const conclusion = await this.#searchTo(last, 2 * effort);
      if (conclusion || this.#searched < last || (await unrolling.effort()) >= limit)
        return conclusion;
    }
  }

  /** Every proof ends here, so none rests on the engine that suggested its lemmas. */
  #induct(k: number, candidates: Iterable<Term>, effort?: number): Step {
    return this.prover.within(k, effort, async (unrolling) => {
      const induction = new Induction(unrolling, k);
      const lemmas = await induction.prove([...candidates], this.removed, this.deadline);
      return lemmas && { argument: { induction, lemmas } };
    });
  }

  async #inductDeeper(effort: number): Step {
    const { goal, hints } = this.prover;
    for (let left = effort; left > 0 && this.#depth * (goal.terms.length + 1) <= MAX_UNROLLED;) {
      const unrolling = this.prover.unrolling(this.#depth);
      const start = await unrolling.effort();
      const conclusion = await this.#induct(
        this.#depth,
        [...this.#invariants, ...hints],
        2 * effort,
      );
      if (conclusion || unrolling.hasGivenUp || runningTime() >= this.deadline) return conclusion;
      left -= (await unrolling.effort()) - start;
      this.#depth += 1 + (this.#depth >> 2);
    }
    return undefined;
  }

  async #solveTemplates(effort: number): Step {
    const { goal, lemmas } = this.prover;
    this.#templates ??= new Templates(goal, this.#cone, lemmas);
    // They cannot be paused, so they wait for the round whose effort is likely to suffice.
    if (this.#templates.size * goal.terms.length > effort) return undefined;
    const templates = this.#templates;
    const invariants = await this.prover.within(1, 2 * effort, (unrolling) =>
      templates.solve(new Induction(unrolling, 1), this.removed, this.deadline),
    );
    if (!invariants) return undefined;
    this.#spent.add('templates');
    this.#invariants = invariants;
    // PDR starts again, and with these it may get further.
    this.#pdr = undefined;
    this.#spent.delete('pdr');
    return this.#induct(1, invariants, 2 * effort);
  }

  async #advancePdr(effort: number): Step {
    const { prover, removed, deadline } = this;
    const lemmas = await prover.within(1, 4 * effort, async (unrolling) => {
      if (this.#pdr?.unrolling !== unrolling) {
        const question = { unrolling, removed, deadline, invariants: this.#invariants };
        this.#pdr = { unrolling, work: searchWithPredicates(question, this.#cone, prover.lemmas) };
      }
      const limit = (await unrolling.effort()) + effort;
      for (let asked = 1; asked % 8 > 0 || (await unrolling.effort()) < limit; asked++) {
        const { done, value } = await this.#pdr.work.next();
        if (!done) continue;
        if (!unrolling.hasGivenUp) this.#spent.add('pdr');
        return value;
      }
      return undefined;
    });
    return lemmas && this.#induct(1, lemmas);
  }

  async #askSpacer(effort: number): Step {
    const { goal, solvers } = this.prover;
    const hint = await solvers.tryHorn((session) =>
      askSpacer(session, goal, this.#cone, this.#invariants, effort, this.deadline),
    );
    if (hint === undefined || hint === 'unknown') return undefined;
    this.#spent.add('spacer');
    if (hint !== 'unsafe') return this.#induct(1, [...hint, ...this.#invariants]);
    // Spacer sees less of a model with products or functions, so its failure need not be real.
    if (goal.isLinear) this.#spent.add('pdr').add('templates').add('induction');
    return undefined;
  }
}
