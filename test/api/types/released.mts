// A program as it could be written against the first release. It must keep compiling.

import * as muskit from 'muskit';
import type { Enumeration, FoundSet, Problem, SetResult, SmallestResult } from 'muskit';

interface Logged extends SetResult {
  note: string;
}

export async function released(problem: Problem, options: muskit.MusOptions, name: string) {
  const plain: SetResult = await muskit.findMus(problem, options);
  const logged: Logged = { ...plain, note: plain.names?.join() ?? '' };
  let result = await muskit.findMus([[1], [-1]]);
  if (result.type === 'mcs' || result.type === 'core')
    result = await muskit.findMcs([[1, 2], [-1]]);

  const named = await muskit.smallestMus({ soft: { a: [[1]], b: [[-1]] } });
  const smallest: SmallestResult = named;
  const names: string[] | undefined = named.names;
  const isThere = named.names?.includes(name) ?? named.weight === undefined;

  const run: Enumeration = muskit.enumerate({ soft: new Map([[name, [[1]]]]) }, { kind: 'both' });
  const sets: FoundSet[] = [];
  for await (const set of run) sets.push(set);
  const oracle = await muskit.findMus({ size: 2, check: (indices) => indices.length < 2 });
  const finder: (problem: Problem) => Promise<SetResult> = muskit.findMcs;
  const awaited: Awaited<ReturnType<typeof muskit.findMus>>['indices'] = oracle.indices;

  const proof: muskit.ProveResult = await muskit.prove(await muskit.readModel(name));
  const error = new muskit.MuskitError('ERR_MUSKIT_MEMORY', name);
  const partial = error.partial as SetResult | undefined;
  return [
    logged,
    result,
    smallest,
    names,
    isThere,
    sets,
    finder,
    awaited,
    proof.invariant,
    partial,
  ];
}
