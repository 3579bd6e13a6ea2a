// What `enumerate` does between its first line and its last, wherever the lines go.

import type { Formula } from '../api/formula.js';
import type { EnumerateOptions } from '../api/options.js';
import { Parcels, type Past, type Summary } from '../api/parcels.js';
import { namesField } from '../api/problem.js';
import type { Encoding, Parcel } from '../runtime/sink.js';
import { eachOf } from '../subsets/sets.js';
import type { CommonFlags } from './flags.js';
import type { Invocation } from './invocation.js';
import type { RedisFlags } from './redis-flags.js';
import { setWriterFor } from './results/explain.js';
import type { Question, ResultFormat } from './results/format.js';

export type EnumerateFlags = CommonFlags &
  RedisFlags &
  Pick<EnumerateOptions, 'kind' | 'algorithm' | 'rotation' | 'limit' | 'diverse'> & {
    count?: boolean;
    resume?: string;
  };

/** Where the lines go, and in which format. */
export interface Destination {
  format: ResultFormat;
  isJson: boolean;
  /** Called when the search has been accepted, before any set. */
  begin(): Promise<void>;
  write(lines: string | Uint8Array): Promise<void>;
}

/** One enumeration, to be run here or on a queue. */
export interface Search {
  formula: Formula;
  encoding: Encoding;
  past?: Past;
  /** Called just before the start, since the time-out counts from then. */
  options(): EnumerateOptions;
  begin(): Promise<void>;
  take(parcel: Parcel): Promise<void>;
}

export function questionOf({ dedupe = false, kind, count }: EnumerateFlags): Question {
  return { command: 'enumerate', dedupe, kind, count };
}

export async function listSets(
  formula: Formula,
  flags: EnumerateFlags,
  invocation: Invocation,
  destination: Destination,
  past?: Past,
): Promise<Summary<bigint> | undefined> {
  const { kind, algorithm, rotation, limit, diverse, jobs, count, timeout, redis } = flags;
  const { format, isJson } = destination;
  const write = setWriterFor(formula, format, { json: isJson, explain: flags.explain });
  const hasWords = formula.names.size > 0 || flags.explain;
  const search: Search = {
    formula,
    // Sets without names are written on the native side.
    encoding: count ? 'nothing' : hasWords ? 'arrays' : isJson ? 'json' : 'text',
    past,
    options: () => ({
      ...invocation.optionsFor(flags),
      // Reading the earlier results takes longer each time, and must not use up the time.
      ...(past && timeout !== undefined && { timeout: timeout * 1000 }),
      ...{ kind, algorithm, rotation, limit, diverse, jobs },
    }),
    begin: () => destination.begin(),
    take: (parcel) => destination.write(linesOf(parcel, formula.names, write)),
  };
  try {
    if (redis === undefined) return await listHere(search, invocation);
    const { listOnQueue } = await import('./remote-listing.js');
    return await listOnQueue(flags, search, invocation);
  } finally {
    invocation.progress.clear();
  }
}

async function listHere(search: Search, { interrupt }: Invocation) {
  const { formula, encoding, past } = search;
  const parcels = new Parcels(formula, search.options(), encoding, interrupt, past);
  try {
    await search.begin();
    for (let parcel; (parcel = await parcels.next());) await search.take(parcel);
    return parcels.summary;
  } finally {
    await parcels.close();
  }
}

function linesOf(parcel: Parcel, names: ReadonlyMap<number, string>, write: ResultFormat['set']) {
  if ('lines' in parcel) return parcel.lines;
  const lines = Array.from(eachOf(parcel), (set) => {
    const indices = Array.from(set);
    return write({ type: parcel.type, indices, ...namesField(names, indices) });
  });
  return lines.join('');
}
