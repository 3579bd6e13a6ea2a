import { LONGEST_TIMER, now } from '../clock.js';
import type { MuskitError } from '../errors.js';
import { Countdown } from './countdown.js';
import { memoryLimitError, type Outcome, type Progress, type StopReason } from './protocol.js';
import type { Sequence } from './sequence.js';
import type { InputOf, ItemOf, TaskName, ValueOf } from './tasks.js';

/** What a job is to do. */
export interface Plan<Name extends TaskName> {
  task: Name;
  /** One for each thread. */
  inputs: InputOf<Name>[];
  stream?: AsyncIterable<unknown>;
  /** Opens native state that the threads share, which must outlive each of them. */
  openShared?: () => Disposable;
  /** Until its first item a stop loses nothing, so its thread may be ended if it does not react. */
  isExpendable?: boolean;
  /** The first task to end has the answer. */
  isRace?: boolean;
}

/** What the command line, a session or the queue adds to a call. */
export interface Caller {
  /** Ends the job normally, with what it has. */
  interrupt?: AbortSignal;
  /**
   * Given if the calling thread has nothing else to do, so that a job may block it. No event can
   * fire `interrupt` meanwhile, so such a job asks this instead.
   */
  pollInterrupt?: () => boolean;
  /** Takes the error of the memory limit, and the job ends as if it were interrupted. */
  onMemoryLimit?: (error: MuskitError) => void;
  /** The job waits for the earlier ones of this sequence. It must have one task. */
  sequence?: Sequence;
  /** Starts a search on other machines. */
  queue?: <Name extends TaskName>(plan: Plan<Name>, controls: Controls) => Job<Name>;
}

/** How a job is limited and watched. The API documents these as options. */
export interface Controls extends Caller {
  timeout?: number;
  memoryLimit?: number;
  priority?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** The caller's side of a running plan, here or on the queue: its items, and how it ended. */
export abstract class Job<Name extends TaskName> {
  /** One for each task, in the order that they ended. */
  readonly outcomes: Outcome<ValueOf<Name>>[] = [];
  protected readonly countdown: Countdown;
  /** For the error's message. */
  protected memoryLimit: number;
  readonly #start = now();
  #end?: number;
  #failure?: { error: unknown };
  #timer?: NodeJS.Timeout;

  constructor(protected readonly controls: Controls) {
    const { timeout, memoryLimit = Infinity, signal, interrupt } = controls;
    signal?.throwIfAborted();
    signal?.addEventListener('abort', this.#onAbort);
    interrupt?.addEventListener('abort', this.#onInterrupt);
    this.memoryLimit = memoryLimit;
    this.countdown = new Countdown(timeout);
    this.#watchClock();
  }

  /** Asks for an early end. The job still gives its items and its outcomes. */
  abstract stop(reason: StopReason): void;

  /** The next item. Nothing when the job is over and holds nothing any more. */
  protected abstract take(): Promise<ItemOf<Name> | undefined>;

  get milliseconds(): number {
    return (this.#end ?? now()) - this.#start;
  }

  get satCalls(): number {
    return this.outcomes.reduce((sum, { satCalls }) => sum + satCalls, 0);
  }

  /** Of a job with one task, if that got far enough. */
  get value(): ValueOf<Name> | undefined {
    return this.outcomes[0]?.value;
  }

  /** Nothing if it ran to its end. */
  get stopReason(): StopReason | undefined {
    return this.outcomes.find(({ stop }) => stop)?.stop;
  }

  /** Throws if the job has failed or was aborted. */
  check(): void {
    if (this.#failure) throw this.#failure.error;
  }

  /** The next item, or nothing at the end. One call at a time. */
  async next(): Promise<ItemOf<Name> | undefined> {
    const item = await this.#take();
    if (item === undefined) this.#reportMemoryLimit();
    return item;
  }

  /** Runs to the end, and gives what `shape` makes of it: past the memory limit, in the error. */
  async result<Result>(
    shape: (job: this) => Result,
    onItem?: (item: ItemOf<Name>) => unknown,
  ): Promise<Result> {
    try {
      for (let item; (item = await this.#take()) !== undefined;) await onItem?.(item);
    } catch (error) {
      this.fail(error);
      throw error;
    }
    const result = shape(this);
    this.#reportMemoryLimit(result);
    return result;
  }

  /** Stops the job and waits until all that it held is free. False if it has failed. */
  async close(): Promise<boolean> {
    this.stop('interrupted');
    while ((await this.#take().catch(() => undefined)) !== undefined);
    return !this.#failure;
  }

  /** For a job that nobody will ask again. */
  abandon(): void {
    this.stop('interrupted');
    this.#release();
  }

  protected get isOverLimit(): boolean {
    return this.outcomes.some(({ isOverLimit }) => isOverLimit);
  }

  protected markEnd(): void {
    this.#end ??= now();
  }

  protected fail(error: unknown): void {
    this.#failure ??= { error };
    this.abandon();
  }

  protected report(progress: Progress): void {
    try {
      if (!this.#failure) this.controls.onProgress?.(progress);
    } catch (error) {
      this.fail(error);
    }
  }

  async #take(): Promise<ItemOf<Name> | undefined> {
    try {
      const item = await this.take();
      if (item === undefined) this.#release();
      return item;
    } catch (error) {
      this.fail(error);
      throw error;
    }
  }

  #reportMemoryLimit(partial?: unknown): void {
    if (!this.isOverLimit) return;
    const error = memoryLimitError(this.memoryLimit);
    if (this.controls.onMemoryLimit) this.controls.onMemoryLimit(error);
    else this.fail(partial === undefined ? error : Object.assign(error, { partial }));
    this.check();
  }

  /** A running task watches the clock itself. This reaches one that waits for something else. */
  #watchClock(): void {
    const left = Math.max(0, this.countdown.left);
    if (left > LONGEST_TIMER) return;
    this.#timer = setTimeout(() => {
      if (this.countdown.left > 0) this.#watchClock();
      else this.stop('timeout');
    }, left).unref();
  }

  #release(): void {
    clearTimeout(this.#timer);
    this.controls.signal?.removeEventListener('abort', this.#onAbort);
    this.controls.interrupt?.removeEventListener('abort', this.#onInterrupt);
  }

  readonly #onAbort = (): void => {
    this.fail(this.controls.signal?.reason);
  };

  readonly #onInterrupt = (): void => {
    this.stop('interrupted');
  };
}
