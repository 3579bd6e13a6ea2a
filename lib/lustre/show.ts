// Results in the model's own words.
import type { Counterexample } from '../ivc/system.js';
import type { Goal } from './engine/goal.js';
import type { Trace } from './engine/trace.js';
import { fold, nth } from './fold.js';
import type { FlatModel, Variable } from './model.js';
import type { Scalar } from './operators.js';
import { argsOf, type Term } from './terms.js';

const ROLES = ['input', 'output', 'local', 'inner'];
const CASTS: Partial<Record<string, string>> = { to_real: 'real', to_int: 'floor' };
/** A lemma shares its parts, and written out in full it can be far longer than anyone reads. */
const MAX_LEMMA_LENGTH = 2000;

function showValue(value: Scalar | undefined, { labels }: Variable): string {
  return value === undefined ? '?' : (labels?.[Number(value.toString())] ?? value.toString());
}

/** The main node's variables that bear on the property, the inputs first and the property last. */
export function showTrace({ model, cone, property }: Goal, { steps }: Trace): Counterexample {
  const rank = (index: number): number => ROLES.indexOf(nth(model.variables, index).role);
  const shown = cone.variables
    .filter((index) => index !== property && nth(model.variables, index).role !== 'inner')
    .sort((a, b) => rank(a) - rank(b) || a - b);
  const signals = [...shown, property].map((index) => {
    const variable = nth(model.variables, index);
    return { name: variable.name, values: steps.map((step) => showValue(step[index], variable)) };
  });
  return { length: steps.length, signals };
}

/** A formula over the current step, in Lustre. */
export function showLemma(lemma: Term, { variables }: FlatModel): string {
  const spell = (term: Term, args: string[]): string => {
    const [first = '', second = '', third = ''] = args;
    if (term.op === 'current') return nth(variables, term.index).name;
    if (term.op === 'constant') {
      const text = term.value.toString();
      return term.sort === 'Real' ? text.replace(/\d+/g, '$&.0') : text;
    }
    if (term.op === 'ite') return `(if ${first} then ${second} else ${third})`;
    if (args.length > 1) return `(${args.join(` ${term.op} `)})`;
    const cast = CASTS[term.op];
    return cast ? `${cast}(${first})` : `(${term.op} ${first})`;
  };
  const combine = (term: Term, args: string[]): string => {
    const text = spell(term, args);
    return text.length > MAX_LEMMA_LENGTH ? `${text.slice(0, MAX_LEMMA_LENGTH)}...` : text;
  };
  return fold(lemma, argsOf, combine, new Map<Term, string>()).replace(/^\((.*)\)$/, '$1');
}
