// What the types promise. An expected error that does not come fails the compilation too.

import * as muskit from 'muskit';
import { atMost, implies, openSession, Rules } from 'muskit';

export async function named(formula: muskit.Formula) {
  const { names } = await muskit.findMus({ soft: { a: [[1]], b: [[-1]] } });
  const typed: ('a' | 'b')[] = names.map((name) => name);
  // @ts-expect-error "b" may be among them.
  const narrow: 'a'[] = names;
  for await (const set of muskit.enumerate({ soft: [{ name: 'c', clauses: [[1]] }] })) {
    set.names[0] satisfies 'c';
  }
  // @ts-expect-error A file need not have names.
  (await muskit.findMus(formula)).names.join();
  return [typed, narrow];
}

export async function rules() {
  const rules = new Rules<'x' | 'y', 'link'>().add('link', implies('x', '-y'));
  // @ts-expect-error There is no such variable.
  new Rules(['x', 'y']).addHard(atMost(1, ['x', 'z']));
  const session = await openSession(rules);
  // @ts-expect-error Nor here.
  await session.check({ assume: ['z'] });
  const checked = await session.check({ assume: ['-x'] });
  if (checked.satisfiable) checked.model[0] satisfies 'x' | 'y' | '-x' | '-y';
  const repair = await session.smallestMcs({ choices: ['x', { literal: '-y', weight: 2 }] });
  repair.names[0] satisfies 'link' | 'x' | '-y';
  // @ts-expect-error Without a set there is no weight.
  repair.weight.toFixed();
  return repair.type === 'mcs' ? repair.weight + repair.lowerBound + repair.model.length : 0;
}

export async function models(model: muskit.Model, error: muskit.MuskitError) {
  const proof = await muskit.prove(model);
  if (proof.result === 'unsafe') return proof.counterexample.length;
  const minimized = await muskit.minimizeInvariant(model);
  if (minimized.result === 'safe') return minimized.invariant.length + minimized.after.clauses;
  const { partial } = error;
  return partial && 'type' in partial ? partial.indices.length : partial?.satCalls;
}
