import type { Goal } from '../engine/goal.js';
import { evaluate, type Trace, type Valuation } from '../engine/trace.js';
import { nth } from '../fold.js';
import type { Variable } from '../model.js';
import type { Scalar } from '../operators.js';
import { Rational } from '../rational.js';
import type { Machine } from './machine.js';

/** All that is open in a run. Each row has one step's choices for a search's free variables. */
export interface Stimulus {
  /** By column. */
  before: Float64Array;
  rows: number[][];
}

/** A run that squares a number at every step is given up before it fills the memory. */
const MAX_MAGNITUDE = 2n ** 1024n;

/** The simplest fraction that rounds to the number, from its continued fraction. */
function rationalNear(value: number): Rational {
  let [numerator, denominator, earlierNumerator, earlierDenominator] = [1, 0, 0, 1];
  for (let rest = value; Number.isFinite(rest) && denominator < 2 ** 40;) {
    const whole = Math.floor(rest);
    [numerator, earlierNumerator] = [whole * numerator + earlierNumerator, numerator];
    [denominator, earlierDenominator] = [whole * denominator + earlierDenominator, denominator];
    if (numerator / denominator === value) break;
    rest = 1 / (rest - whole);
  }
  const isSound = Number.isFinite(numerator + denominator) && denominator > 0;
  return isSound ? Rational.of(BigInt(numerator), BigInt(denominator)) : Rational.of(0n);
}

export function exact(value: number, { sort }: Variable): Scalar {
  if (sort === 'Bool') return value !== 0;
  return sort === 'Int' ? rationalNear(value).floor() : rationalNear(value);
}

function fits(value: Scalar | undefined, { range }: Variable): boolean {
  if (value === undefined) return false;
  if (typeof value === 'boolean') return true;
  const { low, high } = range ?? { low: -MAX_MAGNITUDE, high: MAX_MAGNITUDE };
  return low <= value.numerator && value.numerator <= high && value.denominator <= MAX_MAGNITUDE;
}

/** Runs a stimulus in exact arithmetic. It gives the trace if that breaks the property. */
export function confirm(
  { model, property, cone }: Goal,
  machine: Machine,
  free: readonly number[],
  { before, rows }: Stimulus,
): Trace | undefined {
  const blank = (): Valuation => Array<undefined>(model.variables.length).fill(undefined);
  const trace: Trace = { before: blank(), steps: [] };
  for (const index of cone.state) {
    const variable = nth(model.variables, index);
    trace.before[index] = exact(nth(before, machine.columns.get(index) ?? 0), variable);
    if (!fits(trace.before[index], variable)) return undefined;
  }
  const places = new Map(free.map((index, place) => [index, place]));
  for (const [step, row] of rows.entries()) {
    const values = blank();
    trace.steps.push(values);
    for (const index of machine.variables) {
      const variable = nth(model.variables, index);
      const choice = row[places.get(index) ?? row.length] ?? NaN;
      let value = Number.isFinite(choice)
        ? exact(choice, variable)
        : variable.definition && evaluate(variable.definition, trace, step);
      if (Math.abs(choice) === Infinity && value !== undefined) {
        value =
          typeof value === 'boolean' ? !value : value.plus(Rational.of(choice > 0 ? 1n : -1n));
      }
      if (!fits(value, variable)) return undefined;
      values[index] = value;
    }
    if (model.assertions.some((claim) => evaluate(claim, trace, step) !== true)) return undefined;
    if (values[property] === false) return trace;
  }
  return undefined;
}
