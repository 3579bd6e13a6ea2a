import type { StopReason } from './protocol.js';
import type { Assignment, Listener, RunningTask, TaskStarter } from './running-task.js';

/**
 * Starts tasks one after another, in the order that they came. The next starts only when the last
 * has really ended, which can be later than its job was aborted.
 */
export class Sequence {
  /** Each starts a task. */
  readonly #waiting = new Set<() => void>();
  #isBusy = false;

  add(start: TaskStarter, assignment: Assignment, listener: Listener): RunningTask {
    let task: RunningTask | undefined;
    const ending =
      <Value>(tell: (value: Value) => void) =>
      (value: Value) => {
        tell(value);
        // Not from inside the last task, whose solver may not have been let go.
        queueMicrotask(() => {
          this.#isBusy = false;
          this.#next();
        });
      };
    const begin = () => {
      task = start(assignment, {
        ...listener,
        onDone: ending(listener.onDone),
        onExhausted: ending(listener.onExhausted),
        onFailure: ending(listener.onFailure),
      });
    };
    this.#waiting.add(begin);
    this.#next();
    return {
      hasStarted: true,
      acknowledge: () => task?.acknowledge(),
      stop: (reason: StopReason) => {
        if (this.#waiting.delete(begin)) listener.onDone({ stop: reason, satCalls: 0 });
        else task?.stop(reason);
      },
    };
  }

  #next(): void {
    const [begin] = this.#isBusy ? [] : this.#waiting;
    if (!begin) return;
    this.#waiting.delete(begin);
    this.#isBusy = true;
    begin();
  }
}
