import type { MuskitError } from '../errors.js';
import type { Outcome, TaskProgress, StopReason } from './protocol.js';
import type { TaskName } from './tasks.js';

/** What a job gives each of its tasks. */
export interface Assignment {
  task: TaskName;
  input: unknown;
  deadline: number;
  /** This task's share, in bytes. */
  memoryLimit: number;
  priority: number;
  pollInterrupt?: () => boolean;
  /** What the task reads through its context. */
  stream?: AsyncIterator<unknown>;
  /** Its data is so large that the thread should end with it, rather than wait to collect it. */
  isHeavy: boolean;
  isExpendable: boolean;
}

/** Hears what a task does. After `onDone`, `onExhausted` or `onFailure` it hears no more. */
export interface Listener {
  onItem: (item: unknown) => void;
  onProgress?: (progress: TaskProgress) => void;
  onDone: (outcome: Outcome<unknown>) => void;
  /** It ran out of memory between two heartbeats. The items that it has sent are good. */
  onExhausted: (error: MuskitError) => void;
  onFailure: (error: unknown) => void;
}

/** One task of a job, running or waiting to. */
export interface RunningTask {
  readonly hasStarted: boolean;
  /** The consumer has taken an item, which makes room for another. */
  acknowledge(): void;
  stop(reason: StopReason): void;
}

export type TaskStarter = (assignment: Assignment, listener: Listener) => RunningTask;
