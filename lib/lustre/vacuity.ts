import { runningTime } from '../clock.js';
import { clashNote } from '../ivc/system.js';
import type { Switched } from './assumptions.js';
import { Goal } from './engine/goal.js';
import type { Solvers } from './engine/solvers.js';
import { INITIAL, reaches, Unrolling } from './engine/unrolling.js';
import { nth } from './fold.js';

/** The check is a courtesy, so it gets this many variables over all its steps, and this long. */
const MAX_VARIABLES = 2000;
const MILLISECONDS = 2000;
const [FEWEST_STEPS, MOST_STEPS] = [2, 20];

/** Says so if the assertions and algebraic loops end every run within the first few steps. */
export async function findVacuity(
  { model, switches }: Switched,
  solvers: Solvers,
): Promise<string | undefined> {
  const [property] = model.properties;
  if (property === undefined || model.assertions.length + model.loops.length === 0)
    return undefined;
  const goal = new Goal(model, property, switches);
  using unrolling = new Unrolling(goal, solvers.borrow('smt'));
  const deadline = runningTime() + MILLISECONDS;
  const allows = async (steps: number, removed: number[] = []): Promise<boolean> => {
    unrolling.extendTo(steps - 1);
    const wanted = [reaches(steps - 1)];
    return (
      (await unrolling.check(goal.removalOf(removed), [INITIAL], wanted, deadline)) !== 'unsat'
    );
  };
  const affordable = Math.floor(MAX_VARIABLES / goal.cone.variables.length);
  let steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, affordable));
  if (await allows(steps)) return undefined;
  do steps--;
  while (steps > 0 && !(await allows(steps)));

  const spared: number[] = [];
  for (const each of switches.toReversed()) {
    if (runningTime() < deadline && !(await allows(steps + 1, [...spared, each])))
      spared.push(each);
  }
  const clash = switches.filter((each) => !spared.includes(each));
  const note = clashNote(clash.map((each) => nth(model.variables, each).name));
  const kinds = [model.assertions.length && 'assertions', model.loops.length && 'algebraic loops'];
  const cause = `the ${kinds.filter(Boolean).join(' and ')}`;
  return steps === 0
    ? `${cause} are contradictory, so every proof is vacuous${note}`
    : `${cause} are contradictory after step ${steps - 1}, so every proof is vacuous from then on${note}`;
}
