import { native } from '../native/addon.js';
import { fromNative } from '../native/faults.js';
import type { Control } from '../native/types.js';
import { Context, type Channel } from './context.js';
import type { Assignment, Listener, RunningTask } from './running-task.js';
import { MOST_WAITING_ITEMS, type TaskProgress, type StopReason } from './protocol.js';
import { runTask } from './tasks.js';

/** A task on the calling thread: where a user's oracle lives, or to spare the trip to a worker. */
export class CallerTask implements RunningTask, Channel {
  readonly hasStarted = true;
  readonly deadline: number;
  #stop?: StopReason;
  #isOverLimit = false;
  #waitingItems = 0;
  #onRoom?: () => void;
  /** Each ends a wait for the user's code, which may never answer. */
  readonly #onStop = new Set<() => void>();

  constructor(
    private readonly assignment: Assignment,
    private readonly listener: Listener,
  ) {
    this.deadline = assignment.deadline;
    void this.#run();
  }

  async #run(): Promise<void> {
    const { task, input, stream } = this.assignment;
    try {
      using context = new Context<unknown>(this);
      this.listener.onDone(await context.run(() => runTask(task, input, context)));
    } catch (error) {
      this.listener.onFailure(fromNative(error));
    }
    await stream?.return?.().catch(() => undefined);
  }

  get memoryLimit(): number {
    return this.assignment.memoryLimit;
  }

  acknowledge(): void {
    this.#waitingItems--;
    this.#onRoom?.();
  }

  stop(reason: StopReason): void {
    this.#stop ??= reason;
    this.#onRoom?.();
    for (const giveUp of this.#onStop) giveUp();
  }

  stopReason(): StopReason | undefined {
    return this.#stop ?? (this.assignment.pollInterrupt?.() ? 'interrupted' : undefined);
  }

  /** The thread and its heap are the caller's, so only the solvers are known to be the job's. */
  isOverLimit(control: Control): boolean {
    const { memoryLimit } = this.assignment;
    this.#isOverLimit ||= memoryLimit < Infinity && native().storedBytes(control) > memoryLimit;
    return this.#isOverLimit;
  }

  emit(item: unknown): void {
    this.#waitingItems++;
    this.listener.onItem(item);
  }

  hasRoom(): boolean {
    return this.#waitingItems < MOST_WAITING_ITEMS;
  }

  async waitForRoom(): Promise<void> {
    while (!this.hasRoom() && !this.#stop) await new Promise<void>((wake) => (this.#onRoom = wake));
  }

  unlessStopped<Value>(promise: PromiseLike<Value>): Promise<Value | undefined> {
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        resolve(undefined);
      };
      this.#onStop.add(giveUp);
      void promise.then(resolve, reject).then(() => this.#onStop.delete(giveUp));
      if (this.#stop) giveUp();
    });
  }

  async pull(): Promise<unknown> {
    try {
      const { stream } = this.assignment;
      const next = stream && !this.#stop ? await this.unlessStopped(stream.next()) : undefined;
      return next?.done ? undefined : next?.value;
    } catch (error) {
      this.listener.onFailure(error);
      return undefined;
    }
  }

  report(progress: TaskProgress): void {
    this.listener.onProgress?.(progress);
  }
}
