import { Option, type Command } from 'commander';
import { readModelUnlessStopped, type Model } from '../api/model.js';
import type { Source } from '../input/source.js';
import { jobsFlag, memoryLimitFlag, seconds } from './flags.js';
import type { Invocation } from './invocation.js';

export interface ModelFlags {
  /** In seconds. */
  timeout?: number;
  /** In bytes. */
  memoryLimit?: number;
  property?: string;
  map?: string[];
  jobs?: number;
  json?: boolean;
  explain?: boolean;
}

export const mapFlag = (): Option =>
  new Option(
    '--map <file>',
    "Yosys's map or witness map of a circuit's names; give both for all",
  ).argParser((path, before: string[] | undefined) => [...(before ?? []), path]);

/** Nothing if the time ran out or the run was interrupted. */
export function readModelFor(
  invocation: Invocation,
  file: string,
  flags: ModelFlags,
  needsHash = flags.json,
): Promise<Model | undefined> {
  const map = flags.map?.map((path): Source => (path === '-' ? process.stdin : path));
  return invocation.readWith(
    (source, options) => readModelUnlessStopped(source, { ...options, map }),
    file,
    flags,
    needsHash,
  );
}

/** A command on a model, with the flags that all of them have. */
export function modelCommand(
  program: Command,
  name: string,
  description: string,
  kind: string,
): Command {
  return program
    .command(name)
    .description(description)
    .argument('<model>', `${kind}, plain or packed; - is standard input`)
    .option('--property <name>', 'only this one: its name, or its place counted from 0')
    .addOption(mapFlag())
    .option('--timeout <seconds>', 'stop early, keeping what was found', seconds)
    .addOption(memoryLimitFlag())
    .addOption(jobsFlag())
    .option('--json', 'write JSON Lines instead of text');
}
