import { allIvcs, readModel } from '../../dist/index.js';

export const modelOf = (text) => readModel(Buffer.from(text), { name: 'test.lus' });

/** Sets of names, in a form that does not depend on any order. */
export const canonical = (sets) => sets.map((set) => set.toSorted().join(' ')).sort();

/** Runs `allIvcs` to its end. `cores` has those that were shown minimal. */
export async function coresOf(model, options) {
  const run = allIvcs(model, options);
  const found = [];
  for await (const { elements, minimal } of run) if (minimal) found.push(elements);
  return { ...run.summary, cores: canonical(found) };
}
