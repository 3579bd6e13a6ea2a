import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { messageOf, MuskitError } from '../errors.js';
import { inPackage } from '../native/installation.js';
import type { Receiver, Transport } from './transport.js';

declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

/** To a solver's thread: first Z3's compiled code, then commands, and null to forget them all. */
export type ToZ3 = object | string | null;

/** As long as the pool keeps its own idle threads. */
const IDLE_MILLISECONDS = 10_000;
/** Z3 recurses over terms, and WebAssembly's calls use the thread's stack. */
const STACK_MEGABYTES = 64;

/** Shared by all solver threads, so what V8 has optimised outlives a thread that is stopped. */
let code: Promise<object> | undefined;
const idle: SolverThread[] = [];

function locateCode(): string {
  try {
    return createRequire(import.meta.url).resolve('z3-solver/build/z3-built.wasm');
  } catch (cause) {
    const remedy = 'Run `npm install z3-solver`, or put a native z3 on the PATH.';
    const message = `The embedded SMT solver is not installed. ${remedy}`;
    throw new MuskitError('ERR_MUSKIT_SOLVER', message, { cause });
  }
}

/** A call into WebAssembly can be stopped only by ending its thread, so each solver has one. */
class SolverThread {
  receiver?: Receiver;
  #unanswered = 0;
  readonly #worker: Worker;
  /** The thread writes here how many kB Z3 has allocated. */
  readonly #kilobytes = new Int32Array(new SharedArrayBuffer(4));
  #ready?: Promise<void>;
  #idleTimer?: NodeJS.Timeout;

  constructor(codeFile: string) {
    this.#worker = new Worker(inPackage('dist/smt/embedded-thread.js'), {
      execArgv: [],
      workerData: this.#kilobytes,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    this.#worker.on('message', (output: string) => {
      this.#unanswered--;
      this.receiver?.onOutput(output);
    });
    this.#worker.on('error', this.#die).on('exit', this.#die).unref();
    code ??= WebAssembly.compile(readFileSync(codeFile));
    this.#ready = code.then((compiled) => {
      this.#post(compiled);
      this.#ready = undefined;
    }, this.#die);
  }

  lend(receiver: Receiver): Transport {
    clearTimeout(this.#idleTimer);
    this.receiver = receiver;
    return {
      write: (text) => {
        this.#unanswered++;
        if (this.#ready) void this.#ready.then(this.#post.bind(this, text));
        else this.#post(text);
      },
      footprint: () => 1024 * Atomics.load(this.#kilobytes, 0),
      close: () => {
        if (this.receiver !== receiver) return;
        this.receiver = undefined;
        if (this.#ready || this.#unanswered > 0) this.#retire();
        else this.#rest();
      },
    };
  }

  #post(message: ToZ3): void {
    this.#worker.postMessage(message);
  }

  #rest(): void {
    Atomics.store(this.#kilobytes, 0, 0);
    this.#post(null);
    this.#idleTimer = setTimeout(this.#retire, IDLE_MILLISECONDS).unref();
    idle.push(this);
  }

  readonly #retire = (): void => {
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
    void this.#worker.terminate();
    this.#worker.unref();
  };

  readonly #die = (cause: unknown): void => {
    const { receiver } = this;
    this.receiver = undefined;
    this.#retire();
    const message = `The embedded SMT solver ended unexpectedly: ${messageOf(cause)}`;
    receiver?.onDeath(new MuskitError('ERR_MUSKIT_SOLVER', message, { cause }));
  };
}

/** Z3 from the package z3-solver. Its thread is kept for a while, for the next session. */
export function openEmbedded(receiver: Receiver): Transport {
  return (idle.pop() ?? new SolverThread(locateCode())).lend(receiver);
}
