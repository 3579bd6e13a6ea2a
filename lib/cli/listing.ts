// What `enumerate` does between its first line and its last, wherever the lines go.

import { planEnumeration, type Summary } from '../api/enumeration-plan.js';
import type { Formula } from '../api/formula.js';
import type { EnumerateOptions } from '../api/options.js';
import type { Names } from '../api/prepared.js';
import { namesField } from '../api/problem.js';
import { ask } from '../api/question.js';
import { Run } from '../api/run.js';
import { setWriterFor } from '../results/sets/explain.js';
import type { Heading, ResultFormat } from '../results/sets/format.js';
import { optionsOf, questionIn } from '../results/sets/question.js';
import type { History } from '../runtime/history.js';
import type { Batch } from '../runtime/sink.js';
import { eachOf } from '../subsets/sets.js';
import type { CommonFlags } from './flags.js';
import type { Invocation } from './invocation.js';
import { redisOf, type RedisFlags } from './redis-flags.js';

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

export function headingOf(flags: EnumerateFlags): Heading {
  const { dedupe = false, kind, count } = flags;
  return { command: 'enumerate', dedupe, kind, count, question: questionIn(flags) };
}

export async function listSets(
  formula: Formula,
  flags: EnumerateFlags,
  invocation: Invocation,
  destination: Destination,
  history?: History,
): Promise<Summary<bigint> | undefined> {
  const { kind, algorithm, rotation, limit, diverse, jobs, count, timeout, redis } = flags;
  const { format, isJson } = destination;
  const question = optionsOf(flags, formula.size);
  const asked = ask(formula, question);
  const write = setWriterFor(formula, asked, format, { json: isJson, explain: flags.explain });
  const hasWords = asked.names !== undefined || flags.explain;
  // Sets without names are written on the native side.
  const encoding = count ? 'nothing' : hasWords ? 'arrays' : isJson ? 'json' : 'text';
  await using client = redis === undefined ? undefined : await clientFor(flags, invocation);
  const given = {
    ...invocation.optionsFor(flags),
    ...question,
    // Reading the history takes longer each time, and must not use up the time.
    ...(history && timeout !== undefined && { timeout: timeout * 1000 }),
    ...{ kind, algorithm, rotation, limit, diverse, jobs },
  };
  const options = client?.optionsOn('enumerate', formula, given) ?? given;
  const { plan, controls, summarize } = planEnumeration(formula, options, encoding, { history });
  const run = new Run(plan, controls, summarize);
  try {
    await destination.begin();
    for await (const item of run.items()) {
      await destination.write('lines' in item ? item.lines : linesOf(item, asked.names, write));
    }
    return run.summary;
  } finally {
    invocation.progress.clear();
  }
}

async function clientFor(flags: RedisFlags, invocation: Invocation) {
  const { url, tls } = await redisOf(flags);
  const { Client } = await import('../queue/client.js');
  return Client.open(url, { ...tls, onWarning: invocation.warn.bind(invocation) });
}

function linesOf(batch: Batch, names: Names | undefined, write: ResultFormat['set']) {
  const lines = Array.from(eachOf(batch), (set) => {
    const indices = Array.from(set);
    return write({ type: batch.type, indices, ...namesField(names, indices) });
  });
  return lines.join('');
}
