import { now } from '../clock.js';
import { native } from '../native/addon.js';
import type { Control } from '../native/types.js';
import type { Awaitable } from '../subsets/oracle.js';
import type { Outcome, TaskProgress, StopReason } from './protocol.js';

/** Thrown through a search, from its heartbeat or its sink, to end it early. */
export class Stopped extends Error {
  constructor(readonly reason: StopReason) {
    super(reason);
  }
}

class OverLimit extends Stopped {
  constructor() {
    super('interrupted');
  }
}

/** A running task's connection to its owner, in the same thread or in another. */
export interface Channel {
  readonly deadline: number;
  /** In bytes. */
  readonly memoryLimit?: number;
  stopReason(): StopReason | undefined;
  /** Whether the job has passed its memory limit. Once true, it stays so. */
  isOverLimit?(control: Control): boolean;
  /** Blocks while the pool has paused the task, or until there is a reason to stop. */
  waitForTurn?(): void;
  emit(item: unknown, transfer: ArrayBuffer[]): void;
  hasRoom(): boolean;
  /** Waits until there is room, or a reason to stop. */
  waitForRoom(): Awaitable<void>;
  /** The next chunk of the job's input stream. Nothing at its end, and after a stop. */
  pull(): Promise<unknown>;
  /** On the calling thread: the promise's value, or nothing if the job is stopped first. */
  unlessStopped?<Value>(promise: PromiseLike<Value>): Promise<Value | undefined>;
  report?(progress: TaskProgress): void;
}

/** Often enough for a line on a terminal to look alive. */
const REPORT_INTERVAL = 100;

/** What a task has of its job: limits, the way out for results, and the heartbeat. */
export class Context<Item = never> implements Disposable {
  readonly control: Control;
  /** Runs every few milliseconds, even inside a native call: it must not use the search. */
  onBeat?: () => void;
  progress: Omit<TaskProgress, 'satCalls'> = {};
  #stop?: Stopped;
  #nextReport = now() + REPORT_INTERVAL;

  constructor(readonly channel: Channel) {
    this.control = new (native().Control)(() => {
      this.beat();
    });
  }

  /** The heartbeat. It throws if the job is to stop, and blocks while the job is paused. */
  beat(): void {
    this.channel.waitForTurn?.();
    const time = now();
    const reason =
      this.channel.stopReason() ?? (time >= this.channel.deadline ? 'timeout' : undefined);
    if (reason) throw new Stopped(reason);
    if (this.channel.isOverLimit?.(this.control)) throw new OverLimit();
    this.onBeat?.();
    if (time < this.#nextReport) return;
    this.#nextReport = time + REPORT_INTERVAL;
    this.channel.report?.({ ...this.progress, satCalls: this.control.satCalls() });
  }

  emit(item: Item, transfer: ArrayBuffer[]): void {
    this.channel.emit(item, transfer);
  }

  /** The job's input stream. One chunk is always on its way while another is worked on. */
  async *input<Chunk>(): AsyncGenerator<Chunk> {
    for (let next = this.channel.pull(); ;) {
      const chunk = await next;
      this.beat();
      if (chunk === undefined) return;
      next = this.channel.pull();
      yield chunk as Chunk;
    }
  }

  /** Runs `search`, and returns normally even if it is stopped: true if it ran to its end. */
  async untilStopped(search: () => Awaitable<void>): Promise<boolean> {
    try {
      this.beat();
      await search();
      return true;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      this.#stop ??= error;
      return false;
    }
  }

  /** Runs a whole task. */
  async run<Value>(task: () => Awaitable<Value>): Promise<Outcome<Value>> {
    let value: Value | undefined;
    await this.untilStopped(async () => {
      value = await task();
    });
    const isOverLimit = this.#stop instanceof OverLimit;
    return { value, stop: this.#stop?.reason, isOverLimit, satCalls: this.control.satCalls() };
  }

  [Symbol.dispose](): void {
    this.control[Symbol.dispose]();
  }
}
