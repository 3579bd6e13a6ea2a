import { checkOptions, type SearchOptions } from '../api/options.js';
import { DATA_OPTIONS, refuseOption } from './calls.js';
import type { Options } from './messages.js';

/** A call's options without those that are a worker's to choose. */
export type Remote<Local> = Omit<Local, 'smtSolver' | 'jobs' | 'memoryLimit'>;

export type Controls = Pick<SearchOptions, 'timeout' | 'signal' | 'onProgress'>;

/** Checks options as the local call does, and parts what is sent from what stays here. */
export function divide(
  given: Controls,
  checks: Parameters<typeof checkOptions>[1],
): [Options, Controls] {
  checkOptions(given, checks);
  const { timeout, signal, onProgress } = given;
  const controls = { timeout, signal, onProgress };
  const data: Options = {};
  for (const name in given) {
    const value = (given as Options)[name];
    // JSON has no Infinity, which for every option means the same as leaving it out.
    if (value === undefined || value === Infinity || name in controls) continue;
    if (!DATA_OPTIONS.has(name)) refuseOption(name);
    data[name] = value;
  }
  return [data, controls];
}
