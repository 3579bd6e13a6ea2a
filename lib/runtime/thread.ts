import { MuskitError } from '../errors.js';
import { inPackage } from '../native/installation.js';
import { Cell, type FromWorker, type ToWorker } from './protocol.js';
import type { TaskName } from './tasks.js';

/** An idle thread is kept this long: starting one takes about as long as a hundred small jobs. */
const IDLE_MILLISECONDS = 10_000;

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
  readonly cells = new Int32Array(new SharedArrayBuffer(4 * (Cell.Paused + 1)));
  // The parent's flags are for its own script: `--input-type` or `--inspect` would break ours.
  readonly worker = new (workerThreads().Worker)(inPackage('dist/runtime/worker.cjs'), {
    workerData: this.cells,
    execArgv: [],
  });
  user?: { onMessage(message: FromWorker): void; onDeath(error: MuskitError): void };
  readonly #idleTimer = setTimeout(() => {
    if (!this.user) this.retire();
  }, IDLE_MILLISECONDS).unref();

  constructor() {
    const die = (cause: unknown) => {
      this.retire();
      this.user?.onDeath(deathBy(cause));
    };
    this.worker.on('message', (message: FromWorker) => this.user?.onMessage(message));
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
  thread.worker.postMessage({ type: 'load', task } satisfies ToWorker);
  thread.rest();
}
