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

/**
 * An MCS that misses `criticals`. With `isLast`, the solver is spent on making this one quick.
 * Where it is easy, one call makes all the improvements at once.
 * If an improvement takes more than `conflicts`, or there are more than `improvements`, the set
 * may be larger than an MCS.
 */
export function findMcs(
  solver: SubsetSolver,
  criticals: Subset,
  { isUnsatisfiable = false, isLast = false, conflicts = NO_BUDGET, improvements = Infinity },
): Subset | undefined {
  if (!solver.isSatisfiable(criticals)) return undefined;
  const isSettled = isUnsatisfiable && solver.correction().length === 1;
  if (isSettled || solver.tryToMaximize()) return solver.correction();
  const model = {
    correction: () => solver.correction(),
    improve: () => improvements-- > 0 && solver.improve(conflicts, isLast) === Answer.Satisfiable,
  };
  return minimalCorrection(model, isUnsatisfiable);
}

/** An MCS, as `findMcs` gives it. Yields between calls, which get more conflicts until they end. */
export function* mcsInTurns(
  solver: SubsetSolver,
  isUnsatisfiable: boolean,
  conflicts: number,
): Generator<undefined, Subset | undefined> {
  function* succeeds(call: (conflicts: number) => Answer): Generator<undefined, boolean> {
    for (let budget = conflicts; ; budget *= 2, yield) {
      const answer = call(budget);
      if (answer !== Answer.Unknown) return answer === Answer.Satisfiable;
    }
  }
  const isSettled = () => solver.correction().length <= (isUnsatisfiable ? 1 : 0);
  if (!(yield* succeeds((budget) => solver.solve(EMPTY, budget)))) return undefined;
  if (isSettled() || solver.tryToMaximize()) return solver.correction();
  while (!isSettled() && (yield* succeeds((budget) => solver.improve(budget, false)))) yield;
  return solver.correction();
}

/** Every MCS, each blocked as it is found. No MUS is computed on the way. */
export function* allMcses(solver: SubsetSolver): Generator<Finding> {
  for (let isUnsatisfiable = false; ; isUnsatisfiable = true) {
    const correction = findMcs(solver, EMPTY, { isUnsatisfiable });
    if (!correction) return;
    solver.requireOneOf(correction);
    yield mcs(correction);
  }
}
