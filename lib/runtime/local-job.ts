import { LONGEST_TIMER, now } from '../clock.js';
import type { MuskitError } from '../errors.js';
import { yieldToEventLoop } from './event-loop.js';
import { Job, type Controls, type Plan } from './job.js';
import type { Outcome, Progress, StopReason, TaskProgress } from './protocol.js';
import type { Listener, RunningTask, TaskStarter } from './running-task.js';
import type { ItemOf, TaskName, ValueOf } from './tasks.js';

/** Holds the event loop open while anyone waits for a job, and only then. */
const keepAlive = { waiting: 0, timer: undefined as NodeJS.Timeout | undefined };

/** A job in this process. */
export class LocalJob<Name extends TaskName> extends Job<Name> {
  readonly #tasks: RunningTask[] = [];
  readonly #items: { item: ItemOf<Name>; task: number }[] = [];
  readonly #progress: TaskProgress[] = [];
  readonly #shared?: Disposable;
  /** A task ran out of memory between two heartbeats. This is thrown after the last item. */
  #exhaustion?: MuskitError;
  #hasFailed = false;
  #hasGivenItems = false;
  #wake?: () => void;

  constructor(
    private readonly plan: Plan<Name>,
    controls: Controls,
    start: TaskStarter,
    isHeavy: boolean,
  ) {
    super(controls);
    const { task, inputs, isExpendable = false } = plan;
    const { priority = 0, pollInterrupt } = controls;
    const common = {
      ...{ task, isHeavy, isExpendable, priority, pollInterrupt },
      stream: plan.stream?.[Symbol.asyncIterator](),
      deadline: now() + this.countdown.left,
      memoryLimit: this.memoryLimit / inputs.length,
    };
    this.#shared = plan.openShared?.();
    for (const [index, input] of inputs.entries()) {
      this.#tasks.push(start({ ...common, input }, this.#listenerFor(index)));
    }
    if (this.#hasFailed) this.stop('interrupted');
  }

  stop(reason: StopReason): void {
    for (const task of this.#tasks) task.stop(reason);
  }

  protected async take(): Promise<ItemOf<Name> | undefined> {
    // Node handles a port's messages for as long as more arrive, and serves nothing else meanwhile.
    if (this.#hasGivenItems) await yieldToEventLoop();
    for (;;) {
      this.check();
      const entry = this.#items.shift();
      if (entry) {
        this.#tasks[entry.task]?.acknowledge();
        this.#hasGivenItems = true;
        return entry.item;
      }
      if (this.outcomes.length === this.plan.inputs.length) break;
      await this.#change();
    }
    if (this.#exhaustion && !this.#isWon) throw this.#exhaustion;
    return undefined;
  }

  protected override get isOverLimit(): boolean {
    return super.isOverLimit && !this.#isWon;
  }

  protected override fail(error: unknown): void {
    this.#hasFailed = true;
    super.fail(error);
    this.#shared?.[Symbol.dispose]();
    this.#wake?.();
  }

  /** The winner of a race has the whole answer, whatever became of the others. */
  get #isWon(): boolean {
    return !!this.plan.isRace && this.outcomes.some(({ stop, value }) => !stop && value);
  }

  async #change(): Promise<void> {
    keepAlive.timer ??= setInterval(() => undefined, LONGEST_TIMER);
    if (keepAlive.waiting++ === 0) keepAlive.timer.ref();
    await new Promise<void>((wake) => (this.#wake = wake));
    if (--keepAlive.waiting === 0) keepAlive.timer.unref();
  }

  #listenerFor(task: number): Listener {
    return {
      onItem: (item) => {
        this.#items.push({ item: item as ItemOf<Name>, task });
        this.#wake?.();
      },
      onProgress:
        this.controls.onProgress &&
        ((progress) => {
          this.#progress[task] = progress;
          this.report(this.#totalProgress());
        }),
      onDone: (outcome) => {
        this.#onDone(outcome as Outcome<ValueOf<Name>>, task);
      },
      onExhausted: (error) => {
        this.#exhaustion ??= error;
        this.#onDone({ stop: 'interrupted', satCalls: 0 }, task);
      },
      onFailure: (error) => {
        this.fail(error);
      },
    };
  }

  #onDone(outcome: Outcome<ValueOf<Name>>, task: number): void {
    // A task that ends leaves nothing to do for one that has yet to start, so that is no stop.
    const wasNeedless = this.outcomes.length > 0 && !this.#tasks[task]?.hasStarted;
    this.outcomes.push(wasNeedless ? { satCalls: 0 } : outcome);
    if (this.outcomes.length === this.plan.inputs.length) {
      this.markEnd();
      this.#shared?.[Symbol.dispose]();
    }
    this.#wake?.();
    if (wasNeedless) return;
    for (const other of this.#tasks) {
      if (outcome.stop || this.plan.isRace || !other.hasStarted) {
        other.stop(outcome.stop ?? 'interrupted');
      }
    }
  }

  #totalProgress(): Progress {
    const total: Progress = { milliseconds: this.milliseconds, satCalls: 0 };
    for (const { satCalls, muses, mcses, best, ...rest } of Object.values(this.#progress)) {
      total.satCalls += satCalls;
      if (muses !== undefined) total.muses = (total.muses ?? 0) + muses;
      if (mcses !== undefined) total.mcses = (total.mcses ?? 0) + mcses;
      if (best !== undefined) total.best = Math.min(total.best ?? Infinity, best);
      Object.assign(total, rest);
    }
    return total;
  }
}
