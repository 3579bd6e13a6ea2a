import type { Outcome, PartProgress, StopReason } from './protocol.js';
import type { TaskName } from './tasks.js';

export interface Assignment {
  task: TaskName;
  input: unknown;
  deadline: number;
  /** What the task reads through its context. */
  stream?: AsyncIterator<unknown>;
  /** Its data is so large that the thread should end with it, rather than wait to collect it. */
  isHeavy: boolean;
}

/** Hears what a part does. After `onDone` or `onFailure` it hears no more. */
export interface Listener {
  onItem(item: unknown): void;
  onProgress?(progress: PartProgress): void;
  onDone(outcome: Outcome<unknown>): void;
  onFailure(error: unknown): void;
}

/** One task of a job, running or waiting to. */
export interface Part {
  readonly hasStarted: boolean;
  /** The consumer has taken an item, which makes room for another. */
  acknowledge(): void;
  stop(reason: StopReason): void;
}
