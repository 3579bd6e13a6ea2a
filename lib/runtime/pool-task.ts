import { MuskitError } from '../errors.js';
import { yieldToEventLoop } from './event-loop.js';
import { pool, type PoolUser } from './pool.js';
import {
  Cell,
  MOST_WAITING_ITEMS,
  STOP_REASONS,
  unpackError,
  type FromWorker,
  type ToWorker,
  type StopReason,
} from './protocol.js';
import type { Assignment, Listener, RunningTask } from './running-task.js';
import { takeThread, type Thread } from './thread.js';

/** A task that has waited this long for its consumer or its input lets another have its place. */
const PATIENCE_MILLISECONDS = 20;

/** Ten heartbeats. A thread that is silent for so long is inside a library or a large copy. */
const GRACE_MILLISECONDS = 40;

const isExhaustion = (error: unknown): error is MuskitError =>
  error instanceof MuskitError && error.code === 'ERR_MUSKIT_MEMORY';

/** A task on a worker thread. */
export class PoolTask implements RunningTask, PoolUser {
  #thread?: Thread;
  #hasPlace = false;
  #isStopped = false;
  #isOver = false;
  #isPulling = false;
  #waitingItems = 0;
  #patience?: NodeJS.Timeout;
  #grace?: NodeJS.Timeout;
  #hasSentItems = false;
  /** What to do as soon as the task has a place. */
  readonly #deferred: (() => void)[] = [];

  constructor(
    private readonly assignment: Assignment,
    private readonly listener: Listener,
  ) {
    this.#withPlace(() => {
      this.#start();
    });
  }

  get hasStarted(): boolean {
    return this.#thread !== undefined;
  }

  get priority(): number {
    return this.assignment.priority;
  }

  resume(): void {
    this.#hasPlace = true;
    this.#setPaused(false);
    for (const action of this.#deferred.splice(0)) action();
    const isBlocked = this.#isPulling || this.#waitingItems >= MOST_WAITING_ITEMS;
    if (isBlocked && !this.#isOver) this.#wait();
  }

  pause(): void {
    this.#hasPlace = false;
    this.#setPaused(true);
  }

  acknowledge(): void {
    this.#waitingItems--;
    this.#withPlace(() => {
      this.#wake();
    });
  }

  stop(reason: StopReason): void {
    if (this.#isOver || this.#isStopped) return;
    this.#isStopped = true;
    if (this.#thread) {
      Atomics.store(this.#thread.cells, Cell.Stop, STOP_REASONS.indexOf(reason) + 1);
      this.#setPaused(false);
      this.#wake();
      this.#deliver(undefined);
      if (this.assignment.isExpendable) {
        this.#grace = setTimeout(this.#giveUp, GRACE_MILLISECONDS, reason).unref();
      }
    } else {
      this.#giveUp(reason);
    }
  }

  readonly #giveUp = (reason: StopReason): void => {
    if (this.#hasSentItems) return;
    this.#thread?.retire();
    this.#end();
    this.listener.onDone({ stop: reason, satCalls: 0 });
  };

  onMessage(message: FromWorker): void {
    if (this.#isOver) return;
    if (message.type === 'item') {
      this.#hasSentItems = true;
      if (++this.#waitingItems >= MOST_WAITING_ITEMS) this.#wait();
      this.listener.onItem(message.item);
    } else if (message.type === 'progress') {
      this.listener.onProgress?.(message.progress);
    } else if (message.type === 'pull') {
      this.#pull();
    } else {
      const error = message.type === 'failed' ? unpackError(message.error) : undefined;
      const wasFull = message.type === 'done' ? message.outcome.isOverLimit : isExhaustion(error);
      if (this.assignment.isHeavy || wasFull) this.#thread?.retire();
      else this.#thread?.rest();
      this.#end();
      if (message.type === 'done') this.listener.onDone(message.outcome);
      else this.#report(error);
    }
  }

  onDeath(error: unknown): void {
    if (this.#isOver) return;
    this.#end();
    this.#report(error);
  }

  #report(error: unknown): void {
    if (isExhaustion(error)) this.listener.onExhausted(error);
    else this.listener.onFailure(error);
  }

  #start(): void {
    const { task, input, deadline, memoryLimit } = this.assignment;
    try {
      this.#thread = takeThread();
      this.#thread.user = this;
      this.#thread.cells.fill(0);
      const reports = !!this.listener.onProgress;
      this.#send({ type: 'start', task, input, deadline, reports, memoryLimit });
    } catch (error) {
      this.#thread?.retire();
      this.onDeath(error);
    }
  }

  #send(message: ToWorker): void {
    this.#thread?.worker.postMessage(message);
  }

  #setPaused(isPaused: boolean): void {
    const cells = this.#thread?.cells;
    if (cells && Atomics.exchange(cells, Cell.Paused, Number(isPaused))) {
      Atomics.notify(cells, Cell.Paused);
    }
  }

  #wake(): void {
    if (!this.#thread) return;
    Atomics.add(this.#thread.cells, Cell.Taken, 1);
    Atomics.notify(this.#thread.cells, Cell.Taken);
  }

  #pull(): void {
    this.#isPulling = true;
    const { stream } = this.assignment;
    if (this.#isStopped || !stream) {
      this.#deliver(undefined);
      return;
    }
    this.#wait();
    // A quick source would keep this thread in the port's handler, away from its timers.
    yieldToEventLoop()
      .then(() => stream.next())
      .then(
        (next) => {
          this.#withPlace(() => {
            this.#deliver(next.done ? undefined : next.value);
          });
        },
        (error: unknown) => {
          if (!this.#isOver) this.listener.onFailure(error);
        },
      );
  }

  #deliver(chunk: unknown): void {
    if (this.#isPulling) this.#send({ type: 'chunk', chunk });
    this.#isPulling = false;
  }

  /** Gives up the place unless the consumer or the input is ready soon. */
  #wait(): void {
    this.#patience ??= setTimeout(() => {
      this.#patience = undefined;
      if (!this.#hasPlace) return;
      this.#hasPlace = false;
      pool.release(this);
    }, PATIENCE_MILLISECONDS).unref();
  }

  #withPlace(action: () => void): void {
    if (this.#isOver) return;
    clearTimeout(this.#patience);
    this.#patience = undefined;
    this.#deferred.push(action);
    if (this.#hasPlace) this.resume();
    else pool.request(this);
  }

  #end(): void {
    this.#isOver = true;
    clearTimeout(this.#grace);
    clearTimeout(this.#patience);
    pool.release(this);
    // Closes a file or a stream that was not read to its end. The job's own result matters more.
    this.assignment.stream?.return?.().catch(() => undefined);
  }
}
