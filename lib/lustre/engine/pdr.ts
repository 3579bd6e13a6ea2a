/**
 * Property-directed reachability (Bradley 2011; Eén, Mishchenko and Brayton 2011) over a fixed set
 * of predicates, by implicit abstraction (Cimatti, Griggio, Mover and Tonetta 2014). A cube is a
 * set of predicates and their negations; one blocked at level i holds at no step up to i.
 */
import { nth } from '../fold.js';
import type { Term } from '../terms.js';
import type { Cone, Removal } from './cone.js';
import { basicPredicates, pairPredicates } from './predicates.js';
import { INITIAL, reaches, type Unrolling } from './unrolling.js';

type Cube = readonly Term[];

export interface Question {
  unrolling: Unrolling;
  removed: Removal;
  deadline: number;
  /** These are known to hold without the removed equations. */
  invariants: readonly Term[];
}

/** Each question yields, so that the caller can share its time. */
type Work<Result> = AsyncGenerator<undefined, Result>;

class Unanswered extends Error {}

/** Gives inductive lemmas with the property among them, unless the predicates are too coarse. */
export async function* searchWithPredicates(
  question: Question,
  cone: Cone,
  earlierLemmas: Iterable<Term>,
): Work<Term[] | undefined> {
  const { goal } = question.unrolling;
  const [basic, pairs] = [basicPredicates(goal, cone, earlierLemmas), pairPredicates(goal, cone)];
  try {
    const lemmas = yield* new Pdr(question, basic).run();
    return (
      lemmas ?? (pairs.length > 0 ? yield* new Pdr(question, basic.concat(pairs)).run() : undefined)
    );
  } catch (error) {
    if (error instanceof Unanswered) return undefined;
    throw error;
  }
}

class Pdr {
  /** The cubes that are blocked at each level and no higher. */
  readonly #frames: Cube[][] = [];

  constructor(
    private readonly question: Question,
    private readonly predicates: readonly Term[],
  ) {}

  async *run(): Work<Term[] | undefined> {
    const { unrolling, invariants } = this.question;
    const { claim, model } = unrolling.goal;
    unrolling.extendTo(1);
    for (let top = 0; ; top++) {
      this.#frames.push([]);
      if (!(yield* this.#block([model.terms.not(claim)], top))) return undefined;
      const level = yield* this.#propagate();
      if (level !== undefined) return [...this.#frame(level), ...invariants];
    }
  }

  /** Blocks a cube and, first, its predecessors. It fails if one of them holds an initial step. */
  async *#block(bad: Cube, top: number): Work<boolean> {
    const path = [bad];
    for (let cube = path.at(-1); cube; cube = path.at(-1)) {
      let level = top + 1 - path.length;
      const core = yield* this.#exclude(cube, level);
      if (!core) {
        const [{ unrolling }, predicates] = [this.question, this.predicates];
        const formulas = [reaches(1), ...predicates.map((atom) => unrolling.print(atom, 0))];
        const [hasPredecessor, ...truths] = await unrolling.truths(formulas);
        if (!hasPredecessor) return false;
        path.push(
          predicates.map((atom, i) => (truths[i] ? atom : unrolling.goal.model.terms.not(atom))),
        );
        continue;
      }
      const general = yield* this.#generalize(core, level);
      while (level < top && (yield* this.#exclude(general, level + 1))) level++;
      this.#add(general, level);
      path.pop();
    }
    return true;
  }

  /** Drops each literal that the cube can be blocked without, the last first. */
  async *#generalize(cube: Cube, level: number): Work<Cube> {
    for (const literal of cube.toReversed()) {
      if (cube.length === 1 || !cube.includes(literal)) continue;
      cube =
        (yield* this.#exclude(
          cube.filter((other) => other !== literal),
          level,
        )) ?? cube;
    }
    return cube;
  }

  /** Moves cubes up. If a level is left with none, those above it are inductive. */
  async *#propagate(): Work<number | undefined> {
    for (let level = 0; level + 1 < this.#frames.length; level++) {
      for (const cube of nth(this.#frames, level)) {
        if (!nth(this.#frames, level).includes(cube)) continue;
        const core = yield* this.#exclude(cube, level + 1);
        if (core) this.#add(core, level + 1);
      }
      if (nth(this.#frames, level).length === 0) return level;
    }
    return undefined;
  }

  #add(cube: Cube, level: number): void {
    const isStronger = (other: Cube): boolean => !cube.every((literal) => other.includes(literal));
    for (let below = 0; below <= level; below++) {
      this.#frames[below] = nth(this.#frames, below).filter(isStronger);
    }
    nth(this.#frames, level).push(cube);
  }

  /**
   * Initiation and relative induction in one question: a run has one initial step, or two steps of
   * which the first is in the frame below and outside the cube. If none ends in the cube, this
   * gives the part of the cube that suffices.
   */
  async *#exclude(cube: Cube, level: number): Work<Cube | undefined> {
    yield;
    const { unrolling, invariants, removed, deadline } = this.question;
    const atEnd = (literal: Term): string =>
      unrolling.literal(
        `ends ${literal.id}`,
        () => `(ite ${reaches(1)} ${unrolling.print(literal, 1)} ${unrolling.print(literal, 0)})`,
      );
    const before = (lemma: Term): string => `(=> ${reaches(1)} ${unrolling.print(lemma, 0)})`;
    const frame = [...invariants, ...(level > 0 ? this.#frame(level - 1) : [])].map((lemma) =>
      unrolling.literal(`holds ${lemma.id} 1`, () => before(lemma)),
    );
    const wanted = [`(and ${INITIAL} (not ${reaches(1)}))`];
    if (level > 0) wanted.push(`(and ${reaches(1)} ${unrolling.print(this.#negation(cube), 0)})`);
    const ends = cube.map(atEnd);
    const answer = await unrolling.check(removed, [...frame, ...ends], wanted, deadline);
    if (answer === 'unknown') throw new Unanswered();
    if (answer === 'sat') return undefined;
    const { literals } = await unrolling.core();
    return cube.filter((_, place) => literals.has(nth(ends, place)));
  }

  #frame(level: number): Term[] {
    return this.#frames
      .slice(level)
      .flat()
      .map((cube) => this.#negation(cube));
  }

  #negation(cube: Cube): Term {
    const { terms } = this.question.unrolling.goal.model;
    return terms.apply(
      'or',
      cube.map((literal) => terms.not(literal)),
    );
  }
}
