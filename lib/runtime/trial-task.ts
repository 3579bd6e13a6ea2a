import { now } from '../clock.js';
import { CallerTask } from './caller-task.js';
import { yieldToEventLoop } from './event-loop.js';
import { PoolTask } from './pool-task.js';
import type { StopReason } from './protocol.js';
import type { Assignment, Listener, RunningTask } from './running-task.js';
import { loadTask } from './tasks.js';

/** Less than the 4 ms to a search's first heartbeat, which therefore ends the trial. */
const TRIAL_MILLISECONDS = 3;

/**
 * Tries a task on the calling thread for one heartbeat, and then starts it afresh in the pool. It
 * must have no stream, no items and no effect but its value.
 */
export class TrialTask implements RunningTask {
  /** Whether some task is on trial. */
  static isBusy = false;
  readonly hasStarted = true;
  #task?: RunningTask;
  #stop?: StopReason;

  constructor(assignment: Assignment, listener: Listener) {
    TrialTask.isBusy = true;
    void this.#run(assignment, listener);
  }

  async #run(assignment: Assignment, listener: Listener): Promise<void> {
    // A task that does not load fails below.
    await loadTask(assignment.task).catch(() => undefined);
    await yieldToEventLoop();
    const deadline = Math.min(assignment.deadline, now() + TRIAL_MILLISECONDS);
    const trialListener: Listener = {
      ...listener,
      onDone: (outcome) => {
        TrialTask.isBusy = false;
        const goesOn = outcome.stop === 'timeout' && !this.#stop && now() < assignment.deadline;
        if (goesOn) this.#task = new PoolTask(assignment, listener);
        else listener.onDone(outcome);
      },
      onFailure: (error) => {
        TrialTask.isBusy = false;
        listener.onFailure(error);
      },
    };
    this.#task = new CallerTask({ ...assignment, deadline }, trialListener);
    if (this.#stop) this.#task.stop(this.#stop);
  }

  acknowledge(): void {
    this.#task?.acknowledge();
  }

  stop(reason: StopReason): void {
    this.#stop ??= reason;
    this.#task?.stop(reason);
  }
}
