import { fold, nth } from '../fold.js';
import { argsOf, type Term } from '../terms.js';
import type { Builder } from './builder.js';

/** Whether a term holds no `pre` or `->`, holds some, or holds a `pre` of a term with some. */
enum Timing {
  Instant,
  Temporal,
  Nested,
}

/**
 * Rewrites `pre` and `->`, so that every term speaks of this step and the one before. Where the
 * operand of a `pre` is itself temporal, each occurrence gets a variable `~flattenN`, as in JKind.
 */
export function removeDelays(builder: Builder): void {
  const { model } = builder;
  const { terms, variables } = model;
  const [timings, shifted, lowered] = [
    new Map<Term, Timing>(),
    new Map<Term, Term>(),
    new Map<Term, Term>(),
  ];
  let added = 0;

  const timingOf = (root: Term): Timing =>
    fold(
      root,
      argsOf,
      ({ op }, parts: Timing[]) => {
        const inner = parts.reduce((a, b) => (a > b ? a : b), Timing.Instant);
        if (inner === Timing.Instant) return op === 'pre' || op === '->' ? Timing.Temporal : inner;
        return op === 'pre' ? Timing.Nested : inner;
      },
      timings,
    );
  const shift = (root: Term): Term =>
    fold(
      root,
      argsOf,
      (term, args: Term[]) =>
        term.op === 'current'
          ? terms.variable('previous', term.index, term.sort)
          : terms.rebuild(term, args),
      shifted,
    );
  const lower = (root: Term, at: number): Term => {
    timingOf(root);
    const childrenOf = (term: Term): readonly Term[] =>
      timings.get(term) === Timing.Instant || lowered.has(term) ? [] : term.args;
    return fold(root, childrenOf, (term, args: Term[]) => {
      const timing = timings.get(term);
      let result = timing === Timing.Instant ? term : lowered.get(term);
      if (result) return result;
      builder.spend(1, at);
      if (term.op === '->') result = terms.apply('ite', [terms.first, ...args]);
      else if (term.op !== 'pre') result = terms.rebuild(term, args);
      else result = shift(timing === Timing.Nested ? name(nth(args, 0), at) : nth(args, 0));
      if (timing !== Timing.Nested) lowered.set(term, result);
      return result;
    });
  };
  const name = (definition: Term, at: number): Term => {
    model.assigned.push(variables.length);
    const { sort } = definition;
    return builder.declare({ name: `~flatten${added++}`, sort, role: 'inner', definition, at });
  };

  for (const index of [...model.assigned]) {
    const variable = nth(variables, index);
    variable.definition &&= lower(variable.definition, variable.at);
  }
  model.assertions = model.assertions.map((claim, place) =>
    lower(claim, nth(model.assertionPlaces, place)),
  );
}
