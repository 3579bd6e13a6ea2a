import { Answer, NO_BUDGET, type SubsetSolver } from '../native/types.js';
import { mcs, type Finding } from '../subsets/findings.js';
import { EMPTY, type Subset } from '../subsets/sets.js';

/** A solver that holds a model. */
export interface Improvable {
  /** The constraints that the model falsifies. */
  correction(): Subset;
  /** Looks for a model that satisfies the same constraints and at least one more. */
  improve(): boolean;
}

/**
 * Lines 4 to 12 of Algorithm 3 of Bacchus and Katsirelos 2015: improves a model until what it
 * falsifies is an MCS. If the formula is known to be unsatisfiable, one constraint needs no proof.
 */
export function minimalCorrection(model: Improvable, isUnsatisfiable: boolean): Subset {
  let correction = model.correction();
  while (correction.length > (isUnsatisfiable ? 1 : 0) && model.improve()) {
    correction = model.correction();
  }
  return correction;
}

interface McsOptions {
  /** Spares the proof for an MCS of one member. */
  isUnsatisfiable?: boolean;
  /** The solver is spent on making this MCS quick. */
  isLast?: boolean;
  /** Limits on one improvement and on their number. Past them, the set may be larger than an MCS. */
  conflicts?: number;
  improvements?: number;
}

/**
 * An MCS that misses `criticals`. Where it is easy, one call makes all the improvements at once.
 * A call that needs more than `turn` conflicts yields, and goes on with twice as many.
 */
export function* mcsInTurns(
  solver: SubsetSolver,
  criticals: Subset,
  { isUnsatisfiable = false, isLast = false, conflicts, improvements = Infinity }: McsOptions,
  turn = NO_BUDGET,
): Generator<undefined, Subset | undefined> {
  function* succeeds(call: (conflicts: number) => Answer): Generator<undefined, boolean> {
    for (let budget = turn; ; budget *= 2, yield) {
      const answer = call(budget);
      if (answer !== Answer.Unknown || turn === NO_BUDGET) return answer === Answer.Satisfiable;
    }
  }
  const isSettled = () => solver.correction().length <= (isUnsatisfiable ? 1 : 0);
  const improve = (budget: number) => solver.improve(conflicts ?? budget, isLast);
  if (!(yield* succeeds((budget) => solver.solve(criticals, budget)))) return undefined;
  if (isSettled() || solver.tryToMaximize()) return solver.correction();
  while (!isSettled() && improvements-- > 0 && (yield* succeeds(improve))) yield;
  return solver.correction();
}

/** The same without pauses. */
export function findMcs(
  solver: SubsetSolver,
  criticals: Subset,
  options: McsOptions,
): Subset | undefined {
  const search = mcsInTurns(solver, criticals, options);
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

/** Every MCS, each blocked as it is found. No MUS is computed on the way. */
export function* mcsesByBlocking(solver: SubsetSolver): Generator<Finding> {
  for (let isUnsatisfiable = false; ; isUnsatisfiable = true) {
    const correction = findMcs(solver, EMPTY, { isUnsatisfiable });
    if (!correction) return;
    solver.requireOneOf(correction);
    yield mcs(correction);
  }
}
