import type { Command } from 'commander';
import { jobsFlag, memoryLimitFlag, seconds } from './flags.js';

export interface ModelFlags {
  /** In seconds. */
  timeout?: number;
  /** In bytes. */
  memoryLimit?: number;
  property?: string;
  jobs?: number;
  json?: boolean;
  explain?: boolean;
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
    .option('--timeout <seconds>', 'stop early, keeping what was found', seconds)
    .addOption(memoryLimitFlag())
    .addOption(jobsFlag())
    .option('--json', 'write JSON Lines instead of text');
}
