/**
 * Property-directed reachability by Z3's Spacer (Komuravelli, Gurfinkel and Chaki 2014). Its
 * answers are hints only: induction checks the lemmas, and bounded model checking a failure.
 */
import { runningTime } from '../../clock.js';
import type { SmtSession } from '../../smt/session.js';
import { printSexp, type Sexp } from '../../smt/sexp.js';
import { nth } from '../fold.js';
import { conjunctsOf, isOpaque, readsOf, subtermsOf, type Term } from '../terms.js';
import type { Cone } from './cone.js';
import type { Goal } from './goal.js';
import { parseFormula } from './parse.js';
import { all, boundsOn, Printer, symbolOf } from './print.js';

/** Horn clauses for `inv`, which holds of `state` after every step and implies the property. */
function hornClauses(
  { model, property }: Goal,
  cone: Cone,
  state: number[],
  known: readonly Term[],
): string {
  const { variables } = model;
  // What Spacer cannot reason about may have any value, which loses proofs but no soundness.
  const opaque = new Set<Term>();
  const printer = new Printer((term) => {
    if (!isOpaque(term)) return undefined;
    opaque.add(term);
    return `o${term.id}`;
  });
  const inv = (step: number): string => `(inv ${state.map((v) => symbolOf(v, step)).join(' ')})`;
  const bind = (list: number[], step: number): string =>
    list.map((v) => `(${symbolOf(v, step)} ${nth(variables, v).sort})`).join('');
  const bound = (list: number[], step: number): string[] =>
    list.flatMap((v) => boundsOn(nth(variables, v), symbolOf(v, step)));
  const rule = (isFirst: boolean): string => {
    const print = (term: Term): string => printer.print(term, 0, String(isFirst));
    const body = [
      ...(isFirst
        ? bound(state, -1)
        : [inv(-1), ...known.map((lemma) => printer.print(lemma, -1, 'false'))]),
      ...bound(cone.variables, 0),
      ...model.assertions.map(print),
      ...cone.equations.flatMap((v) => {
        const { definition } = nth(variables, v);
        return definition ? `(= ${symbolOf(v, 0)} ${print(definition)})` : [];
      }),
    ];
    const unknowns = [...opaque].map(({ id, sort }) => `(o${id} ${sort})`).join('');
    const bindings = bind(state, -1) + bind(cone.variables, 0) + unknowns;
    return `(assert (forall (${bindings}) (=> ${all(body)} ${inv(0)})))`;
  };
  const failure = `(and ${inv(0)} (not ${symbolOf(property, 0)}))`;
  return [
    `(declare-fun inv (${state.map((v) => nth(variables, v).sort).join(' ')}) Bool)`,
    rule(true),
    rule(false),
    `(assert (forall (${bind(state, 0)}) (=> ${failure} false)))`,
  ].join('\n');
}

function lemmasIn(definitions: Sexp[], goal: Goal, state: number[]): Term[] {
  const [, , parameters, , body] = definitions.find((entry) => entry[1] === 'inv') ?? [];
  if (!Array.isArray(parameters) || body === undefined) return [];
  const names = new Map(
    parameters.map(([name = ''], place) => [printSexp(name), goal.termOf(nth(state, place))]),
  );
  const invariant = parseFormula(body, names, goal.model.terms);
  return invariant ? conjunctsOf(invariant) : [];
}

/** `effort` is in Z3's resource units, so that a run repeats exactly. */
export async function askSpacer(
  session: SmtSession,
  goal: Goal,
  cone: Cone,
  invariants: readonly Term[],
  effort: number,
  deadline: number,
): Promise<Term[] | 'unsafe' | 'unknown'> {
  const state = [...new Set([goal.property, ...cone.state])];
  const isState = new Set(state);
  const known = invariants.filter(
    (lemma) =>
      readsOf(lemma).current.every((v) => isState.has(v)) && !subtermsOf([lemma]).some(isOpaque),
  );
  session.send(hornClauses(goal, cone, state, known));
  // Its time varies widely with its choices, so a greater effort also tries other ones.
  session.send(
    `(set-option :rlimit ${effort}) (set-option :fp.spacer.random_seed ${effort % 997})`,
  );
  const answer = await session.check([], deadline - runningTime());
  session.send('(set-option :rlimit 0)');
  if (answer === 'sat') return lemmasIn(await session.model(), goal, state);
  return answer === 'unsat' ? 'unsafe' : 'unknown';
}
