import { nth } from '../fold.js';
import type { FlatModel } from '../model.js';
import { areEqual, compute, type Operator, type Scalar } from '../operators.js';
import { subtermsOf, type Term } from '../terms.js';

/** The variables' values at one step. A value is missing if it is irrational or does not matter. */
export type Valuation = (Scalar | undefined)[];

/** A run. `before` holds what `pre` gives at the first step. */
export interface Trace {
  before: Valuation;
  steps: Valuation[];
}

/** A term as straight-line code: each instruction takes its arguments from earlier ones. */
type Code = { term: Term; sources: number[] }[];

const compiled = new WeakMap<Term, Code>();

function codeOf(root: Term): Code {
  let code = compiled.get(root);
  if (code) return code;
  const places = new Map(subtermsOf([root]).map((term, place) => [term, place]));
  code = [...places.keys()].map((term) => ({
    term,
    sources: term.args.map((arg) => places.get(arg) ?? 0),
  }));
  compiled.set(root, code);
  return code;
}

/** A term's value at a step. It has none if it needs a function or a division by zero. */
export function evaluate(root: Term, { before, steps }: Trace, step: number): Scalar | undefined {
  const [current, previous] = [nth(steps, step), steps[step - 1] ?? before];
  const results: Valuation = [];
  for (const { term, sources } of codeOf(root)) {
    if (term.op === 'current') results.push(current[term.index]);
    else if (term.op === 'previous') results.push(previous[term.index]);
    else if (term.op === 'constant') results.push(term.value);
    else if (term.op === 'first') results.push(step === 0);
    else {
      const args = sources.map((source) => results[source]);
      const isKnown = term.op !== 'function' && !args.includes(undefined);
      results.push(isKnown ? compute(term.op as Operator, args as Scalar[]) : undefined);
    }
  }
  return results.at(-1);
}

/** Whether the run is known to satisfy the variable's equation at every step. */
export function obeys({ variables }: FlatModel, index: number, trace: Trace): boolean {
  const { definition } = nth(variables, index);
  return trace.steps.every((values, step) => {
    const [actual, defined] = [values[index], definition && evaluate(definition, trace, step)];
    return actual !== undefined && defined !== undefined && areEqual(actual, defined);
  });
}
