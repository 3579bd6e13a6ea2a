import { MuskitError } from '../errors.js';
import { breathe } from './breath.js';
import type { Assignment, Listener, Part } from './part.js';
import { slots, takeThread, type Thread } from './pool.js';
import {
  Cell,
  MOST_WAITING_ITEMS,
  STOP_REASONS,
  unpackError,
  type Notice,
  type Order,
  type StopReason,
} from './protocol.js';

/** A part that has waited this long for its consumer or its input lets another have its slot. */
const PATIENCE_MILLISECONDS = 20;

/** Ten heartbeats. A thread that is silent for so long is inside a library or a large copy. */
const GRACE_MILLISECONDS = 40;

const isExhaustion = (error: unknown): error is MuskitError =>
  error instanceof MuskitError && error.code === 'ERR_MUSKIT_MEMORY';

/** A task on a worker thread. */
export class PooledPart implements Part {
  #thread?: Thread;
  #hasSlot = false;
  #isStopped = false;
  #isOver = false;
  #isPulling = false;
  #waitingItems = 0;
  #patience?: NodeJS.Timeout;
  #grace?: NodeJS.Timeout;
  #hasSentItems = false;
  /** What to do as soon as the part has a slot. */
  readonly #deferred: (() => void)[] = [];

  constructor(
    private readonly assignment: Assignment,
    private readonly listener: Listener,
  ) {
    this.#withSlot(() => {
      this.#start();
    });
  }

  get hasStarted(): boolean {
    return this.#thread !== undefined;
  }

  acknowledge(): void {
    this.#waitingItems--;
    this.#withSlot(() => {
      this.#wake();
    });
  }

  stop(reason: StopReason): void {
    if (this.#isOver || this.#isStopped) return;
    this.#isStopped = true;
    if (this.#thread) {
      Atomics.store(this.#thread.cells, Cell.Stop, STOP_REASONS.indexOf(reason) + 1);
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

  onNotice(notice: Notice): void {
    if (this.#isOver) return;
    if (notice.type === 'item') {
      this.#hasSentItems = true;
      if (++this.#waitingItems >= MOST_WAITING_ITEMS) this.#wait();
      this.listener.onItem(notice.item);
    } else if (notice.type === 'progress') {
      this.listener.onProgress?.(notice.progress);
    } else if (notice.type === 'pull') {
      this.#pull();
    } else {
      const error = notice.type === 'failed' ? unpackError(notice.error) : undefined;
      const wasFull = notice.type === 'done' ? notice.outcome.isOverLimit : isExhaustion(error);
      if (this.assignment.isHeavy || wasFull) this.#thread?.retire();
      else this.#thread?.rest();
      this.#end();
      if (notice.type === 'done') this.listener.onDone(notice.outcome);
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

  #send(order: Order): void {
    this.#thread?.worker.postMessage(order);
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
    breathe()
      .then(() => stream.next())
      .then(
        (next) => {
          this.#withSlot(() => {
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

  #wait(): void {
    this.#patience ??= setTimeout(() => {
      this.#releaseSlot();
    }, PATIENCE_MILLISECONDS).unref();
  }

  #withSlot(action: () => void): void {
    if (this.#isOver) return;
    clearTimeout(this.#patience);
    this.#patience = undefined;
    this.#deferred.push(action);
    if (this.#hasSlot) this.#onSlot();
    else slots.request(this.#onSlot);
  }

  readonly #onSlot = (): void => {
    this.#hasSlot = true;
    for (const action of this.#deferred.splice(0)) action();
    if (this.#waitingItems >= MOST_WAITING_ITEMS && !this.#isOver) this.#wait();
  };

  #releaseSlot(): void {
    if (!this.#hasSlot) return;
    this.#hasSlot = false;
    slots.release();
  }

  #end(): void {
    this.#isOver = true;
    clearTimeout(this.#grace);
    clearTimeout(this.#patience);
    slots.withdraw(this.#onSlot);
    this.#releaseSlot();
    // Closes a file or a stream that was not read to its end. The job's own result matters more.
    this.assignment.stream?.return?.().catch(() => undefined);
  }
}
