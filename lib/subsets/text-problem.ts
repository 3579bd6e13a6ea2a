// What a domain offers whose constraints are written in a text file.

import type { Checker } from './checking/oracle.js';
import type { Host } from './host.js';
import type { Awaitable } from './oracle.js';
import type { Subset } from './sets.js';
import type { Settings } from './settings.js';

/** How a file is cut into constraints, and so what ids count. */
export interface Reading {
  /** In SMT-LIB, makes each conjunct of an assertion a constraint, also under `let`. */
  split?: boolean;
  /** As `split`, and also through variables, definitions and negations; in LTL, at `&` and under `G`. */
  deepSplit?: boolean;
  /** In SMT-LIB, takes the problem at this `check-sat`, counted from 1. */
  check?: number;
}

/** Those fields alone that have an effect. */
export function readingOf({ split, deepSplit, check }: Reading): Reading {
  return {
    ...(deepSplit ? { deepSplit } : split && { split }),
    ...(check !== undefined && { check }),
  };
}

/** For a format that some fields of a reading mean nothing to. */
export function idleFlagWarnings(file: string, format: string, given: Reading): string[] {
  const flags = [given.split && 'split', given.deepSplit && 'deep-split', given.check && 'check'];
  return flags.flatMap((flag) => (flag ? `${file}: --${flag} has no effect on ${format}` : []));
}

/** A file's content. It is all that crosses between threads: each job parses it again. */
export interface TextInput extends Reading {
  file: string;
  text: string;
}

/** How a warning ends that a run with `--hard` can do without. */
export const HARD_ADVICE = '--hard unnamed gives that meaning';

/** Where a constraint stands in its file. */
export interface ConstraintSource {
  /** Of its first character. Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** As it was written. */
  readonly text: string;
  readonly name?: string;
}

export interface TextProblem {
  /** The number of constraints. */
  readonly size: number;
  readonly warnings: readonly string[];
  /** Absent if each constraint weighs 1. */
  readonly weights?: Float64Array;
  /** The Boolean variables that a question may name. A literal counts them from 1. */
  readonly variables: readonly string[];
  /** Appends a constraint for each literal. Those have no source. */
  addLiterals(literals: Int32Array): void;
  sourceOf(index: number): ConstraintSource;
  /** Equal for two constraints only if they are identical. */
  keyOf(index: number): string;
  /** A checker whose constraint `i` is the file's constraint `labels[i]`. */
  open(labels: Subset, settings: Settings, host: Host): Awaitable<Checker>;
  /** A file of the same format with these constraints alone, under `note` as a comment. */
  write(indices: Subset, note?: string): string;
}

/** Throws a `ParseError` for bad input, and awaits `pause` every few milliseconds. */
export type TextReader = (input: TextInput, pause: () => Promise<void>) => Awaitable<TextProblem>;
