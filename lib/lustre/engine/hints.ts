import { fold, nth } from '../fold.js';
import { conjunctsOf, readsOf, subtermsOf, type Term } from '../terms.js';
import type { Goal } from './goal.js';

/** Each hint that is false costs a question. */
const MAX_HINTS = 50;

/**
 * The model's other properties as candidate lemmas, since authors often write them for that. Their
 * equations are expanded until they speak of the cone alone, so they add no element to a core.
 */
export function otherProperties(goal: Goal): Term[] {
  const { model, cone, property } = goal;
  if (model.loops.length > 0) return [];
  const definitionOf = (term: Term): Term | undefined =>
    term.op === 'current' && !cone.has(term.index)
      ? nth(model.variables, term.index).definition
      : undefined;
  const childrenOf = (term: Term): readonly Term[] => {
    const definition = definitionOf(term);
    return definition ? [definition] : term.args;
  };
  const combine = (term: Term, args: Term[]): Term =>
    definitionOf(term) ? nth(args, 0) : model.terms.rebuild(term, args);
  const expanded = new Map<Term, Term>();
  const isOfOneStep = (term: Term): boolean =>
    readsOf(term).current.every((index) => cone.has(index)) &&
    subtermsOf([term]).every(({ op }) => op !== 'previous' && op !== 'first');
  return model.properties
    .filter((other) => other !== property)
    .slice(0, MAX_HINTS)
    .flatMap((other) => conjunctsOf(fold(goal.termOf(other), childrenOf, combine, expanded)))
    .slice(0, MAX_HINTS)
    .filter(isOfOneStep);
}
