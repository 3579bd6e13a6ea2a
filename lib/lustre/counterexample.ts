import { runningTime } from '../clock.js';
import { MuskitError } from '../errors.js';
import type { Counterexample } from '../ivc/system.js';
import { findViolation } from './engine/bmc.js';
import type { Goal } from './engine/goal.js';
import type { Prover } from './engine/prover.js';
import { evaluate, type Trace } from './engine/trace.js';
import { nth } from './fold.js';
import { areEqual } from './operators.js';
import { showTrace } from './show.js';

/** The search for a shorter run ends after this effort, in Z3's resource units: about a second. */
const SHORTENING_EFFORT = 3_000_000;
/** One hard question must not hold back a verdict that is already known. */
const SHORTENING_MILLISECONDS = 5000;

async function shortened(trace: Trace, prover: Prover): Promise<Trace> {
  const deadline = runningTime() + SHORTENING_MILLISECONDS;
  const removed = prover.goal.removalOf([]);
  const unrolling = prover.unrolling(trace.steps.length - 2);
  const limit = (await unrolling.effort()) + SHORTENING_EFFORT;
  for (let last = 0; last < trace.steps.length - 1 && (await unrolling.effort()) < limit; last++) {
    const shorter = await findViolation(unrolling, removed, [last, last], deadline);
    if (shorter) return shorter === 'unknown' ? trace : shorter;
  }
  return trace;
}

/** Whether exact evaluation contradicts the run. It has no opinion on functions. */
function isRefuted({ model, cone, property }: Goal, trace: Trace): boolean {
  const breaks = (step: number, index: number): boolean => {
    const { definition } = nth(model.variables, index);
    const defined = definition && evaluate(definition, trace, step);
    const actual = nth(trace.steps, step)[index];
    return defined !== undefined && actual !== undefined && !areEqual(defined, actual);
  };
  const isExcluded = (step: number): boolean =>
    cone.equations.some((index) => breaks(step, index)) ||
    model.assertions.some((claim) => evaluate(claim, trace, step) === false);
  return (
    trace.steps.at(-1)?.[property] !== false || trace.steps.some((_, step) => isExcluded(step))
  );
}

/** A failing run of the whole model, shortened if that is cheap, and checked without a solver. */
export async function counterexampleFrom(found: Trace, prover: Prover): Promise<Counterexample> {
  const trace = await shortened(found, prover);
  if (isRefuted(prover.goal, trace)) {
    throw new MuskitError(
      'ERR_MUSKIT_SOLVER',
      "The SMT solver's counterexample is no run of the model",
    );
  }
  return showTrace(prover.goal, trace);
}
