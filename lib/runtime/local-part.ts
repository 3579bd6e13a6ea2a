import { fromNative } from '../native/faults.js';
import { Context, type Link } from './context.js';
import type { Assignment, Listener, Part } from './part.js';
import { MOST_WAITING_ITEMS, type PartProgress, type StopReason } from './protocol.js';
import { runTask } from './tasks.js';

/** A task on the calling thread, where a user's oracle lives. */
export class LocalPart implements Part, Link {
  readonly hasStarted = true;
  readonly deadline: number;
  #stop?: StopReason;
  #waitingItems = 0;
  /** Ends the one wait that the task can be in. */
  #wake?: () => void;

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

  acknowledge(): void {
    this.#waitingItems--;
    this.#wake?.();
  }

  stop(reason: StopReason): void {
    this.#stop ??= reason;
    this.#wake?.();
  }

  stopReason(): StopReason | undefined {
    return this.#stop;
  }

  emit(item: unknown): void {
    this.#waitingItems++;
    this.listener.onItem(item);
  }

  hasRoom(): boolean {
    return this.#waitingItems < MOST_WAITING_ITEMS;
  }

  async waitForRoom(): Promise<void> {
    while (!this.hasRoom() && !this.#stop) await new Promise<void>((wake) => (this.#wake = wake));
  }

  /** The promise's value, or nothing if the job is stopped before it has one. */
  unlessStopped<Value>(promise: PromiseLike<Value>): Promise<Value | undefined> {
    return new Promise((resolve, reject) => {
      this.#wake = () => {
        if (this.#stop) resolve(undefined);
      };
      promise.then(resolve, reject);
      this.#wake();
    });
  }

  async pull(): Promise<unknown> {
    try {
      const next = await this.assignment.stream?.next();
      return next?.done ? undefined : next?.value;
    } catch (error) {
      this.listener.onFailure(error);
      return undefined;
    }
  }

  report(progress: PartProgress): void {
    this.listener.onProgress?.(progress);
  }
}
