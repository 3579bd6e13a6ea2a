import type { Host } from '../../ivc/system.js';
import { Explorer } from '../simulation/explorer.js';
import type { Term } from '../terms.js';
import { Attempt, type Engine, type Verdict } from './attempt.js';
import type { Removal } from './cone.js';
import type { Goal } from './goal.js';
import { otherProperties } from './hints.js';
import type { Solvers } from './solvers.js';
import type { Trace } from './trace.js';
import { Unrolling } from './unrolling.js';

/** Most questions end by this step. They have a solver of their own, which long runs do not slow. */
export const NEAR = 2;
/** Each question leaves a definition behind. After this many, a fresh solver is the faster. */
const MAX_QUESTIONS = 1000;

type Kind = 'near' | 'far';
const kindFor = (last: number): Kind => (last <= NEAR ? 'near' : 'far');

/** Decides one property with any set of equations removed, and keeps what the decisions teach. */
export class Prover implements Disposable {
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

  /** An argument in the verdict serves until the next decision. */
  async decide(removed: Removal, deadline: number): Promise<Verdict> {
    for (const [kind, unrolling] of this.#unrollings) {
      if (unrolling.questions >= MAX_QUESTIONS) this.#discard(kind);
    }
    const verdict = await new Attempt(this, removed, deadline).decide();
    this.isOnStreak = false;
    if (verdict !== 'unknown' && 'argument' in verdict) {
      this.isOnStreak = true;
      for (const lemma of verdict.argument.lemmas) this.lemmas.add(lemma);
    }
    return verdict;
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
    const verdict = await new Attempt(this, removed, deadline).refuteCheaply();
    return typeof verdict === 'object' && 'trace' in verdict ? verdict.trace : undefined;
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
