// Where a text's constraints stand, in a form that crosses between threads in one copy. An object
// for each would hold up the receiving thread.

import type { ConstraintSource, TextProblem } from '../subsets/text-problem.js';

export interface PackedSources {
  /** For each constraint: its line, its column, and where its text ends in `texts`. */
  places: Int32Array;
  texts: string;
  names: Map<number, string>;
}

export function packSources(
  problem: Pick<TextProblem, 'size' | 'sourceOf'>,
  beat: () => void,
): PackedSources {
  const packed = {
    places: new Int32Array(3 * problem.size),
    texts: '',
    names: new Map<number, string>(),
  };
  for (let index = 0; index < problem.size; index++) {
    beat();
    const { line, column, text, name } = problem.sourceOf(index);
    packed.texts += text;
    packed.places.set([line, column, packed.texts.length], 3 * index);
    if (name !== undefined) packed.names.set(index, name);
  }
  return packed;
}

export const countOf = ({ places }: PackedSources): number => places.length / 3;

export function unpackSources(packed: PackedSources): ConstraintSource[] {
  const { places, texts, names } = packed;
  return Array.from({ length: countOf(packed) }, (_, index) => {
    const [line = 0, column = 0, end] = places.subarray(3 * index, 3 * index + 3);
    const source = { line, column, text: texts.slice(places[3 * index - 1] ?? 0, end) };
    const name = names.get(index);
    return name === undefined ? source : { ...source, name };
  });
}
