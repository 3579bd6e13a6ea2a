// What a domain offers whose constraints are written in a text file.

import type { Checker } from './checking/oracle.js';
import type { Host } from './host.js';
import type { Awaitable } from './oracle.js';
import type { Subset } from './sets.js';
import type { Settings } from './settings.js';

/** A file's content. It is all that crosses between threads: each job parses it again. */
export interface TextInput {
  file: string;
  text: string;
  /** Whether each conjunct is to be a constraint. */
  split: boolean;
}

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
