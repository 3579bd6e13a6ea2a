import type { MuskitError } from '../errors.js';
import { breathe } from './breath.js';
import { LocalPart } from './local-part.js';
import type { Listener, Part } from './part.js';
import { PooledPart } from './pooled-part.js';
import {
  memoryLimitError,
  now,
  type Outcome,
  type PartProgress,
  type Progress,
  type StopReason,
} from './protocol.js';
import type { InputOf, ItemOf, TaskName, ValueOf } from './tasks.js';

/** A symbol, so that it can travel among a call's options without being one. */
export const ON_MEMORY_LIMIT = Symbol('onMemoryLimit');

export interface Controls {
  timeout?: number;
  /** In bytes. Past it the job gives the items that it has, and then throws. */
  memoryLimit?: number;
  /** Takes that error instead, and the job ends as if it were interrupted. */
  [ON_MEMORY_LIMIT]?: (error: MuskitError) => void;
  /** Rejects the job with its reason. */
  signal?: AbortSignal;
  /** Ends the job normally, with what it has. */
  interrupt?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** What the command line adds to a call. */
export interface Caller {
  interrupt?: AbortSignal;
  /** Called just before a search starts. True if that may have the calling thread to itself. */
  takeThread?: () => boolean;
}

/** Whether a search is to run on the calling thread. Only a worker's memory can be told apart. */
export function takesThread({ takeThread }: Caller, { memoryLimit }: Controls): boolean {
  return memoryLimit === undefined && Boolean(takeThread?.());
}

export interface Plan<Name extends TaskName> {
  task: Name;
  /** One for each thread. */
  inputs: InputOf<Name>[];
  stream?: AsyncIterable<unknown>;
  isLocal?: boolean;
  isHeavy?: boolean;
  isExpendable?: boolean;
  /** The first part to end has the answer. */
  isRace?: boolean;
}

export const LONGEST_TIMER = 2 ** 31 - 1;

/** Holds the event loop open while anyone waits for a job, and only then. */
const keepAlive = { waiting: 0, timer: undefined as NodeJS.Timeout | undefined };

const dropped = new FinalizationRegistry((job: { abandon(): void }) => {
  job.abandon();
});

/** A run that nobody holds any more must not keep its thread. */
export function abandonWhenDropped(run: object, job: { abandon(): void }): void {
  dropped.register(run, job);
}

/** The owner's side of a running task: its items as they come, and how it ended. */
export class Job<Name extends TaskName> {
  /** In the order that the parts ended. */
  readonly outcomes: Outcome<ValueOf<Name>>[] = [];
  readonly #start = now();
  #end?: number;
  readonly #parts: Part[] = [];
  readonly #items: { item: ItemOf<Name>; part: number }[] = [];
  readonly #progress: PartProgress[] = [];
  #failure?: { error: unknown };
  /** Thrown after the last item. */
  #shortage?: MuskitError;
  #hasGivenItems = false;
  #wake?: () => void;
  #timer?: NodeJS.Timeout;

  constructor(
    private readonly plan: Plan<Name>,
    private readonly controls: Controls,
  ) {
    const { timeout = Infinity, signal, interrupt } = controls;
    signal?.throwIfAborted();
    signal?.addEventListener('abort', this.#onAbort);
    interrupt?.addEventListener('abort', this.#onInterrupt);
    // Parts watch the clock themselves; this reaches one that is waiting for something else.
    if (timeout <= LONGEST_TIMER) this.#timer = setTimeout(this.#onTimeout, timeout).unref();

    const { task, isHeavy = false, isExpendable = false } = plan;
    const stream = plan.stream?.[Symbol.asyncIterator]();
    const Kind = plan.isLocal ? LocalPart : PooledPart;
    const deadline = this.#start + timeout;
    const memoryLimit = (controls.memoryLimit ?? Infinity) / plan.inputs.length;
    for (const [index, input] of plan.inputs.entries()) {
      const assignment = { task, input, deadline, memoryLimit, stream, isHeavy, isExpendable };
      this.#parts.push(new Kind(assignment, this.#listenerFor(index)));
    }
    if (interrupt?.aborted || this.#failure) this.stop('interrupted');
  }

  get milliseconds(): number {
    return (this.#end ?? now()) - this.#start;
  }

  get satCalls(): number {
    return this.outcomes.reduce((sum, { satCalls }) => sum + satCalls, 0);
  }

  /** Throws if the job has failed or was aborted. */
  check(): void {
    if (this.#failure) throw this.#failure.error;
  }

  /** The next item, or nothing when the job is over. One call at a time. */
  async next(): Promise<ItemOf<Name> | undefined> {
    // Node handles a port's messages for as long as more arrive, and serves nothing else meanwhile.
    if (this.#hasGivenItems) await breathe();
    for (;;) {
      this.check();
      const entry = this.#items.shift();
      if (entry) {
        this.#parts[entry.part]?.acknowledge();
        this.#hasGivenItems = true;
        return entry.item;
      }
      if (this.#end !== undefined) break;
      await this.#change();
    }
    this.#release();
    this.#reportShortage();
    return undefined;
  }

  #reportShortage(): void {
    // The winner of a race has the whole answer, whatever became of the others.
    if (this.plan.isRace && this.outcomes.some(({ stop, value }) => !stop && value)) return;
    if (this.#shortage) throw this.#shortage;
    if (!this.outcomes.some(({ isOverLimit }) => isOverLimit)) return;
    const { memoryLimit = Infinity, [ON_MEMORY_LIMIT]: listener } = this.controls;
    const error = memoryLimitError(memoryLimit);
    if (!listener) throw error;
    listener(error);
  }

  /** Waits for the end, ignoring any items. */
  async finish(): Promise<this> {
    while ((await this.next()) !== undefined);
    return this;
  }

  /** Stops the job and waits until its threads are free. False if it has failed. */
  async close(): Promise<boolean> {
    this.stop('interrupted');
    await this.finish().catch(() => undefined);
    return !this.#failure;
  }

  stop(reason: StopReason): void {
    for (const part of this.#parts) part.stop(reason);
  }

  /** For a job that nobody will ask again. */
  abandon(): void {
    this.stop('interrupted');
    this.#release();
  }

  async #change(): Promise<void> {
    keepAlive.timer ??= setInterval(() => undefined, LONGEST_TIMER);
    if (keepAlive.waiting++ === 0) keepAlive.timer.ref();
    await new Promise<void>((wake) => (this.#wake = wake));
    if (--keepAlive.waiting === 0) keepAlive.timer.unref();
  }

  #listenerFor(part: number): Listener {
    return {
      onItem: (item) => {
        this.#items.push({ item: item as ItemOf<Name>, part });
        this.#wake?.();
      },
      onProgress:
        this.controls.onProgress &&
        ((progress) => {
          this.#progress[part] = progress;
          this.#report();
        }),
      onDone: (outcome) => {
        this.#onDone(outcome as Outcome<ValueOf<Name>>, part);
      },
      onExhausted: (error) => {
        this.#shortage ??= error;
        this.#onDone({ stop: 'interrupted', satCalls: 0 }, part);
      },
      onFailure: (error) => {
        this.#fail(error);
      },
    };
  }

  #onDone(outcome: Outcome<ValueOf<Name>>, part: number): void {
    // A part that ends leaves nothing to do for one that has yet to start, so that is no stop.
    const wasNeedless = this.outcomes.length > 0 && !this.#parts[part]?.hasStarted;
    this.outcomes.push(wasNeedless ? { satCalls: 0 } : outcome);
    if (this.outcomes.length === this.plan.inputs.length) this.#end = now();
    this.#wake?.();
    if (wasNeedless) return;
    for (const other of this.#parts) {
      if (outcome.stop || this.plan.isRace || !other.hasStarted) {
        other.stop(outcome.stop ?? 'interrupted');
      }
    }
  }

  #report(): void {
    const total: Progress = { milliseconds: this.milliseconds, satCalls: 0 };
    for (const { satCalls, muses, mcses, best, ...rest } of Object.values(this.#progress)) {
      total.satCalls += satCalls;
      if (muses !== undefined) total.muses = (total.muses ?? 0) + muses;
      if (mcses !== undefined) total.mcses = (total.mcses ?? 0) + mcses;
      if (best !== undefined) total.best = Math.min(total.best ?? Infinity, best);
      Object.assign(total, rest);
    }
    try {
      if (!this.#failure) this.controls.onProgress?.(total);
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.abandon();
    this.#wake?.();
  }

  #release(): void {
    clearTimeout(this.#timer);
    this.controls.signal?.removeEventListener('abort', this.#onAbort);
    this.controls.interrupt?.removeEventListener('abort', this.#onInterrupt);
  }

  readonly #onAbort = (): void => {
    this.#fail(this.controls.signal?.reason);
  };

  readonly #onInterrupt = (): void => {
    this.stop('interrupted');
  };

  readonly #onTimeout = (): void => {
    this.stop('timeout');
  };
}
