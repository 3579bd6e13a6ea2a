import { idsOf, RESULTS_FORMAT, type Heading, type ResultFormat } from './format.js';

/** Counts can exceed what a double holds, and are written with all their digits. */
export function line(fields: Record<string, unknown>): string {
  const members = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}":${typeof value === 'bigint' ? value : JSON.stringify(value)}`);
  return `{${members.join(',')}}\n`;
}

export function jsonLines({ question, ...heading }: Heading): ResultFormat {
  return {
    opening: (formula) =>
      line({
        type: 'problem',
        format: RESULTS_FORMAT,
        sha256: formula?.sha256,
        constraints: formula?.size,
        ...heading,
        split: formula?.split,
        deepSplit: formula?.deepSplit,
        check: formula?.check,
        question,
      }),
    set: ({ type, indices, names, model, values }) =>
      line({ type, ids: idsOf(indices), names, model, values }),
    closing: ({ status, muses, mcses, satCalls, seconds, inSomeMus, inEveryMus, ...rest }) =>
      line({
        type: 'summary',
        status,
        muses,
        mcses,
        satCalls,
        seconds: Number(seconds.toFixed(3)),
        hardConflict: rest.hardConflict || undefined,
        weight: rest.weight,
        lowerBound: rest.lowerBound,
        ...(status === 'satisfiable' && { model: rest.model, values: rest.values }),
        inSomeMus: inSomeMus && idsOf(inSomeMus),
        inEveryMus: inEveryMus && idsOf(inEveryMus),
      }),
  };
}
