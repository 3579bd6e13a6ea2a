// What crosses between a job's owner and the worker thread that runs it.

import { messageOf, MuskitError, ParseError, type ErrorCode } from '../errors.js';
import { fromNative } from '../native/faults.js';

export const STOP_REASONS = ['timeout', 'interrupted', 'limit'] as const;
export type StopReason = (typeof STOP_REASONS)[number];

/** Cells of the shared array through which a busy worker is steered. */
export enum Cell {
  /** 0, or one more than the place of the reason in STOP_REASONS. */
  Stop,
  /** How many items the consumer has taken. */
  Taken,
  /** 1 while the task has given its place in the pool to another. */
  Paused,
}

/** A worker pauses when this many items wait, which bounds the memory behind a slow consumer. */
export const MOST_WAITING_ITEMS = 4;

/** How far a run has come. Fields that do not apply to it are absent. */
export interface Progress {
  milliseconds: number;
  satCalls: number;
  muses?: number;
  mcses?: number;
  /** The size of the best unsatisfiable set so far; its weight, if there are weights. */
  best?: number;
  /** How many members of that set are known to be needed, in a search for one MUS of clauses. */
  criticals?: number;
  /** No MUS is smaller than this. */
  lowerBound?: number;
  /** No counterexample to the running proof is shorter than this. */
  depth?: number;
  /** Validity cores found. */
  cores?: number;
  /** The size of the smallest invariant so far. */
  clauses?: number;
}

export type TaskProgress = Omit<Progress, 'milliseconds'>;

export function memoryLimitError(limit: number): MuskitError {
  const megabytes = limit / 2 ** 20;
  const size = megabytes < 1 ? `${limit} bytes` : `${Number(megabytes.toFixed(1))} MB`;
  return new MuskitError('ERR_MUSKIT_MEMORY', `The memory limit of ${size} was reached`);
}

/** How a task ended. One that was stopped may still have a value: what it had by then. */
export interface Outcome<Value> {
  value?: Value;
  stop?: StopReason;
  /** It was interrupted by its memory limit. */
  isOverLimit?: boolean;
  satCalls: number;
}

export type ToWorker =
  | { type: 'load'; task: string }
  | {
      type: 'start';
      task: string;
      input: unknown;
      deadline: number;
      reports: boolean;
      memoryLimit: number;
    }
  | { type: 'chunk'; chunk: unknown };

export type FromWorker =
  | { type: 'item'; item: unknown }
  | { type: 'progress'; progress: TaskProgress }
  | { type: 'pull' }
  | { type: 'done'; outcome: Outcome<unknown> }
  | { type: 'failed'; error: PackedError };

/** Cloning an error would lose its class and its fields. */
export type PackedError =
  | { parse: ConstructorParameters<typeof ParseError> }
  | { code: ErrorCode; message: string; cause?: Error };

export function packError(thrown: unknown): PackedError {
  const error = fromNative(thrown);
  if (error instanceof ParseError) {
    return { parse: [error.reason, error.file, error.line, error.column] };
  }
  if (error instanceof MuskitError) return { code: error.code, message: error.message };
  const cause = error instanceof Error ? error : undefined;
  return { code: 'ERR_MUSKIT_INTERNAL', message: messageOf(error), cause };
}

export function unpackError(packed: PackedError): MuskitError {
  if ('parse' in packed) return new ParseError(...packed.parse);
  return new MuskitError(packed.code, packed.message, packed.cause && { cause: packed.cause });
}
