import { nth } from '../fold.js';
import type { Removal } from './cone.js';
import { parseScalar } from './parse.js';
import { all, any, printScalar, symbolOf } from './print.js';
import type { Trace, Valuation } from './trace.js';
import { INITIAL, reaches, stepsBetween, type Unrolling } from './unrolling.js';

/** Bounded model checking: one question for a failure at any step from `first` to `last`. */
export async function findViolation(
  unrolling: Unrolling,
  removed: Removal,
  [first, last]: [number, number],
  deadline: number,
  start = INITIAL,
): Promise<Trace | 'unknown' | undefined> {
  unrolling.extendTo(last);
  const steps = stepsBetween(first, last);
  const failures = steps.map((step) =>
    all([reaches(step), `(not ${unrolling.print(unrolling.goal.claim, step)})`]),
  );
  const answer = await unrolling.check(removed, [start], failures, deadline);
  if (answer !== 'sat') return answer === 'unsat' ? undefined : answer;
  const place = steps.length === 1 ? 0 : (await unrolling.truths(failures)).indexOf(true);
  return place < 0 ? 'unknown' : readTrace(unrolling, first + place);
}

/** The same from any of some later states. It gives the steps, and the place of their state. */
export async function findViolationAfter(
  unrolling: Unrolling,
  removed: Removal,
  states: Valuation[],
  last: number,
  deadline: number,
): Promise<[Trace, number] | undefined> {
  const { cone, model } = unrolling.goal;
  const formulas = states.map((state) =>
    all(
      cone.state.map((index) => {
        const value = printScalar(state[index] ?? false, nth(model.variables, index).sort);
        return `(= ${symbolOf(index, -1)} ${value})`;
      }),
    ),
  );
  const formula = `(and (not ${INITIAL}) ${any(formulas)})`;
  const start = unrolling.literal(formula, () => formula);
  const trace = await findViolation(unrolling, removed, [0, last], deadline, start);
  if (typeof trace !== 'object') return undefined;
  return [trace, (await unrolling.truths(formulas)).indexOf(true)];
}

async function readTrace({ goal, session }: Unrolling, last: number): Promise<Trace> {
  const rows = stepsBetween(-1, last).map((step) => ({
    step,
    variables: step < 0 ? goal.cone.state : goal.cone.variables,
  }));
  const values = await session.values(
    rows.flatMap(({ step, variables }) => variables.map((variable) => symbolOf(variable, step))),
  );
  let next = 0;
  const [before = [], ...steps] = rows.map(({ variables }) => {
    const valuation: Valuation = Array<undefined>(goal.model.variables.length).fill(undefined);
    for (const variable of variables) valuation[variable] = parseScalar(nth(values, next++));
    return valuation;
  });
  return { before, steps };
}
