import type { MuskitError } from '../errors.js';
import type { Outcome, PartProgress, StopReason } from './protocol.js';
import type { TaskName } from './tasks.js';

export interface Assignment {
  task: TaskName;
  input: unknown;
  deadline: number;
  /** This part's share, in bytes. */
  memoryLimit: number;
  /** What the task reads through its context. */
  stream?: AsyncIterator<unknown>;
  /** Its data is so large that the thread should end with it, rather than wait to collect it. */
  isHeavy: boolean;
  /** Until its first item a stop loses nothing, so its thread may be ended if it does not react. */
  isExpendable: boolean;
}

/** Hears what a part does. After `onDone`, `onExhausted` or `onFailure` it hears no more. */
export interface Listener {
  onItem(item: unknown): void;
  onProgress?(progress: PartProgress): void;
  onDone(outcome: Outcome<unknown>): void;
  /** It ran out of memory between two heartbeats. The items that it has sent are good. */
  onExhausted(error: MuskitError): void;
  onFailure(error: unknown): void;
}

/** One task of a job, running or waiting to. */
export interface Part {
  readonly hasStarted: boolean;
  /** The consumer has taken an item, which makes room for another. */
  acknowledge(): void;
  stop(reason: StopReason): void;
}
