import { availableParallelism } from 'node:os';
import { MuskitError } from '../errors.js';
import { Cell, type Notice, type Order } from './protocol.js';
import type { TaskName } from './tasks.js';

/** An idle thread is kept this long: starting one takes about as long as a hundred small jobs. */
const IDLE_MILLISECONDS = 10_000;

/** More threads than any machine has cores would only exhaust its memory. */
export const MOST_THREADS = 1024;

/** Many runs of the command line start no thread, and need not load this. */
const workerThreads = () => process.getBuiltinModule('node:worker_threads');

function deathBy(cause: unknown): MuskitError {
  if ((cause as { code?: unknown } | null)?.code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new MuskitError('ERR_MUSKIT_MEMORY', "The job's JavaScript heap is full", { cause });
  }
  const message = `A worker thread ended unexpectedly: ${String(cause)}`;
  return new MuskitError('ERR_MUSKIT_INTERNAL', message, { cause });
}

/** A worker thread. It never keeps the process alive; those who wait for it do. */
export class Thread {
  readonly cells = new Int32Array(new SharedArrayBuffer(4 * (Cell.Taken + 1)));
  // The parent's flags are for its own script: `--input-type` or `--inspect` would break ours.
  // The path also holds from dist/cli, where the command line's bundle has a copy of this file.
  readonly worker = new (workerThreads().Worker)(
    new URL('../runtime/worker.cjs', import.meta.url),
    {
      workerData: this.cells,
      execArgv: [],
    },
  );
  user?: { onNotice(notice: Notice): void; onDeath(error: MuskitError): void };
  readonly #idleTimer = setTimeout(() => {
    if (!this.user) this.retire();
  }, IDLE_MILLISECONDS).unref();

  constructor() {
    const die = (cause: unknown) => {
      this.retire();
      this.user?.onDeath(deathBy(cause));
    };
    this.worker.on('message', (notice: Notice) => this.user?.onNotice(notice));
    this.worker.on('error', die).on('exit', die).unref();
  }

  /** Hands the thread back for another job. */
  rest(): void {
    this.user = undefined;
    this.#idleTimer.refresh();
    idle.push(this);
  }

  /** Ends the thread, which frees all that its heap still refers to. */
  retire(): void {
    clearTimeout(this.#idleTimer);
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
    void this.worker.terminate();
    this.worker.unref();
  }
}

const idle: Thread[] = [];

export function takeThread(): Thread {
  return idle.pop() ?? new Thread();
}

/** Starts a thread ahead of the first job, and has it load that job's task. */
export function warmUp(task: TaskName): void {
  const thread = takeThread();
  thread.worker.postMessage({ type: 'load', task } satisfies Order);
  thread.rest();
}

/**
 * The right to compute. Slots and threads are counted apart, so that a job whose consumer has
 * paused can keep its thread and yet let another job run.
 */
class Slots {
  #size = availableParallelism();
  #taken = 0;
  /** In the order they asked. */
  readonly #waiting = new Set<() => void>();

  get size(): number {
    return this.#size;
  }

  get isIdle(): boolean {
    return this.#taken === 0;
  }

  resize(size: number): void {
    this.#size = size;
    this.#serve();
  }

  request(onGranted: () => void): void {
    this.#waiting.add(onGranted);
    this.#serve();
  }

  withdraw(onGranted: () => void): void {
    this.#waiting.delete(onGranted);
  }

  release(): void {
    this.#taken--;
    this.#serve();
  }

  #serve(): void {
    for (const onGranted of this.#waiting) {
      if (this.#taken >= this.#size) return;
      this.#waiting.delete(onGranted);
      this.#taken++;
      onGranted();
    }
  }
}

export const slots = new Slots();
