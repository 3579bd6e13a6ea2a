import type { Host } from '../../subsets/host.js';
import { Explorer } from '../simulation/explorer.js';
import type { Term } from '../terms.js';
import { Attempt, NEAR, type Conclusion, type Engine, type ProverState } from './attempt.js';
import type { Removal } from './cone.js';
import type { Goal } from './goal.js';
import { otherProperties } from './hints.js';
import type { Solvers } from './solvers.js';
import type { Trace } from './trace.js';
import { Unrolling } from './unrolling.js';

/** Each question leaves a definition behind. After this many, a fresh solver is the faster. */
const MAX_QUESTIONS = 1000;

type Kind = 'near' | 'far';
const kindFor = (last: number): Kind => (last <= NEAR ? 'near' : 'far');

/** Decides one property with any set of equations removed, and keeps what the decisions teach. */
export class Prover implements ProverState, Disposable {
  /** Those of earlier proofs. Each is only a candidate when other equations are removed. */
  readonly lemmas = new Set<Term>();
  readonly hints: Term[];
  readonly explorer: Explorer | undefined;
  /** How many decisions each engine has made. */
  readonly wins = new Map<Engine, number>();
  /** Whether there has been a counterexample. */
  hasFailed = false;
  /** Whether the latest decision was a proof. The next is then likely to be one too. */
  isOnStreak = false;
  readonly #unrollings = new Map<Kind, Unrolling>();
  readonly #kept: number[] = [];

  constructor(
    readonly goal: Goal,
    readonly solvers: Solvers,
    readonly host: Host,
  ) {
    this.unrolling(0);
    this.hints = otherProperties(goal);
    this.explorer = Explorer.for(goal, host);
  }

  /** An argument in the conclusion serves until the next decision. */
  async decide(removed: Removal, deadline: number): Promise<Conclusion> {
    for (const [kind, unrolling] of this.#unrollings) {
      if (unrolling.questions >= MAX_QUESTIONS) this.#discard(kind);
    }
    const conclusion = await new Attempt(this, removed, deadline).decide();
    this.isOnStreak = false;
    if (conclusion !== 'unknown' && 'argument' in conclusion) {
      this.isOnStreak = true;
      for (const lemma of conclusion.argument.lemmas) this.lemmas.add(lemma);
    }
    return conclusion;
  }

  /** Keeps a counterexample that breaks these equations only, as a start for later searches. */
  store(trace: Trace, broken: readonly number[]): void {
    this.hasFailed = true;
    this.explorer?.store(trace, broken);
  }

  /** The equation will not be removed again. */
  keep(variable: number): void {
    this.#kept.push(variable);
    for (const unrolling of this.#unrollings.values()) unrolling.keep(variable);
  }

  /** A counterexample, if replay or a short search finds one. It leaves arguments in force. */
  async refuteCheaply(removed: Removal, deadline: number): Promise<Trace | undefined> {
    const conclusion = await new Attempt(this, removed, deadline).refuteCheaply();
    return typeof conclusion === 'object' && 'trace' in conclusion ? conclusion.trace : undefined;
  }

  /**
   * Does work that reaches the step `last`, with at most `effort` for each question: over the
   * integers, even a small one may never end. A solver that was cut short is not trusted again.
   */
  async within<Result>(
    last: number,
    effort: number | undefined,
    work: (unrolling: Unrolling) => Promise<Result>,
  ): Promise<Result> {
    const unrolling = this.unrolling(last);
    if (effort === undefined) return work(unrolling);
    unrolling.limitEffort(effort);
    const result = await work(unrolling);
    unrolling.limitEffort(0);
    if (unrolling.hasGivenUp) this.#discard(kindFor(last));
    return result;
  }

  #discard(kind: Kind): void {
    this.#unrollings.get(kind)?.[Symbol.dispose]();
    this.#unrollings.delete(kind);
  }

  /** The unrolling for questions that reach the step `last`. */
  unrolling(last: number): Unrolling {
    const kind = kindFor(last);
    let unrolling = this.#unrollings.get(kind);
    if (unrolling) return unrolling;
    unrolling = new Unrolling(this.goal, this.solvers.borrow('smt'));
    for (const variable of this.#kept) unrolling.keep(variable);
    this.#unrollings.set(kind, unrolling);
    return unrolling;
  }

  [Symbol.dispose](): void {
    for (const unrolling of this.#unrollings.values()) unrolling[Symbol.dispose]();
  }
}
