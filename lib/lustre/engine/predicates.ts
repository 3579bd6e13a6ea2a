// The predicates from which lemmas are made. Each speaks of one step.
import { fold, nth } from '../fold.js';
import { Rational } from '../rational.js';
import { argsOf, readsOf, subtermsOf, type Term } from '../terms.js';
import type { Cone } from './cone.js';
import type { Goal } from './goal.js';

/** A variable is compared with this many constants at most. */
const MAX_THRESHOLDS = 8;
/** Pairs grow by the square, and every predicate lengthens every cube. */
const MAX_PAIRED = 12;

const isComparison = ({ op, args }: Term): boolean =>
  /^(=|[<>]=?)$/.test(op) && nth(args, 0).sort !== 'Bool';

/** The comparisons in the terms. One of earlier values only is moved to the current step. */
function comparisonsIn({ model }: Goal, cone: Cone, roots: Term[]): Term[] {
  const { terms, variables } = model;
  const advance = (term: Term, args: Term[]): Term =>
    term.op === 'previous'
      ? terms.variable('current', term.index, term.sort)
      : terms.rebuild(term, args);
  const state = new Set(cone.state);
  const isOfState = (index: number): boolean =>
    state.has(index) || (cone.has(index) && nth(variables, index).definition !== undefined);
  return subtermsOf(roots)
    .filter(isComparison)
    .filter((atom) => !subtermsOf([atom]).some(({ op }) => op === 'first' || op === 'ite'))
    .flatMap((atom) => {
      const { current, previous } = readsOf(atom);
      if (previous.length === 0) return current.every(isOfState) ? atom : [];
      return current.length === 0 ? fold(atom, argsOf, advance, new Map<Term, Term>()) : [];
    });
}

/** The Boolean state, the model's own comparisons, and each number against its own constants. */
export function basicPredicates(goal: Goal, cone: Cone, lemmas: Iterable<Term>): Term[] {
  const { terms, variables, assertions } = goal.model;
  const definitions = cone.equations.flatMap((index) => nth(variables, index).definition ?? []);
  const ofVariable = (index: number): Term[] => {
    const [term, { definition, sort }] = [goal.termOf(index), nth(variables, index)];
    if (sort === 'Bool') return [term];
    const own = subtermsOf(definition ? [definition] : []).filter(
      (part) => part.op === 'constant' && part.sort === sort,
    );
    const small = [0n, 1n].map((value) => terms.constant(Rational.of(value), sort));
    return [...new Set([...small, ...own])]
      .slice(0, MAX_THRESHOLDS)
      .flatMap((bound) => [terms.apply('>=', [term, bound]), atMost(goal, term, bound)]);
  };
  const comparisons = comparisonsIn(goal, cone, [...definitions, ...assertions, ...lemmas]);
  return [...new Set([goal.claim, ...cone.state.flatMap(ofVariable), ...comparisons])];
}

/** Over the integers `x <= c` is the negation of `x >= c + 1`, and one predicate serves for both. */
function atMost({ model: { terms } }: Goal, term: Term, bound: Term): Term {
  if (term.sort === 'Real') return terms.apply('<=', [term, bound]);
  return terms.apply('>=', [
    term,
    terms.apply('+', [bound, terms.constant(Rational.of(1n), 'Int')]),
  ]);
}

/** The order of each two numbers of the state. */
export function pairPredicates(goal: Goal, cone: Cone): Term[] {
  const numbers = cone.state
    .map((index) => goal.termOf(index))
    .filter(({ sort }) => sort !== 'Bool');
  if (numbers.length > MAX_PAIRED) return [];
  return numbers.flatMap((a) =>
    numbers
      .filter((b) => a !== b && a.sort === b.sort)
      .map((b) => goal.model.terms.apply('<=', [a, b])),
  );
}
