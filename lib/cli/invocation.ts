import { configure } from '../api/configure.js';
import { readUnlessStopped, type Formula, type StoppableRead } from '../api/formula.js';
import { CALLER, type CallerOptions, type SearchOptions } from '../api/options.js';
import { LONGEST_TIMER } from '../clock.js';
import type { MuskitError } from '../errors.js';
import type { Source } from '../input/source.js';
import { native } from '../native/addon.js';
import { HARD_ADVICE, readingOf, type Reading } from '../subsets/text-problem.js';
import type { CommonFlags } from './flags.js';
import { Output } from './output.js';
import { ProgressLine } from './progress.js';

export enum Exit {
  Answer = 0,
  Failure = 1,
  Usage = 2,
}

/** Shells report an end by a signal as this plus the signal's number. */
const SIGNAL_STATUS = 128;
const SIGTERM = 15;

type RunFlags = Pick<CommonFlags, 'timeout' | 'memoryLimit' | 'jobs' | 'json' | 'hard'> & Reading;

type Reader<Input> = (source: Source, options: StoppableRead) => Promise<Input | undefined>;

/** One run of the command line: its clock, its output, and the ways in which it can be stopped. */
export class Invocation {
  exitStatus: Exit = Exit.Answer;
  /** A server has no other end than SIGTERM, so that is no stop to report in its exit status. */
  endsByTermination = false;
  readonly progress = new ProgressLine();
  readonly output = new Output(this.progress);
  readonly #interruption = new AbortController();
  #catchesInterrupt = false;
  #isOverLimit = false;

  /** The number of the first signal, or 0. It is known before `interrupt` fires. */
  get #signal(): number {
    return this.#catchesInterrupt ? native().caughtSignal() : 0;
  }

  /** `exitStatus`, unless a signal came: then 130 for Ctrl-C and 143 for SIGTERM. */
  get finalStatus(): number {
    const signal = this.#signal;
    const isUsualEnd = this.endsByTermination && signal === SIGTERM;
    return signal === 0 || isUsualEnd ? this.exitStatus : SIGNAL_STATUS + signal;
  }

  /** Ctrl-C or SIGTERM, which ends a run with its summary. A later one ends the process at once. */
  get interrupt(): AbortSignal {
    return this.#interruption.signal;
  }

  /** Why a run has ended before its search began. */
  get earlyStatus(): 'interrupted' | 'timeout' {
    return this.#signal !== 0 || this.#isOverLimit ? 'interrupted' : 'timeout';
  }

  /** Since the process started, which is also what `--timeout` counts from. */
  get seconds(): number {
    return process.uptime();
  }

  /** From now on Ctrl-C and SIGTERM fire `interrupt`. */
  catchInterrupt(): void {
    if (this.#catchesInterrupt) return;
    const { catchSignals } = native();
    this.#catchesInterrupt = true;
    // The listeners stay, because Node removes the addon's handler together with the last of them.
    for (const signal of ['SIGINT', 'SIGTERM']) {
      process.on(signal, () => {
        this.#interruption.abort();
      });
    }
    catchSignals();
  }

  /** Nothing if the time ran out or the run was interrupted. */
  read(
    file: string,
    flags: Partial<CommonFlags>,
    needsHash = flags.json,
  ): Promise<Formula | undefined> {
    return this.readWith(readUnlessStopped, file, flags, needsHash);
  }

  async readWith<Input extends { warnings: readonly string[] }>(
    reader: Reader<Input>,
    file: string,
    flags: RunFlags,
    needsHash = flags.json,
  ): Promise<Input | undefined> {
    this.catchInterrupt();
    configure({ poolSize: flags.jobs ?? 1 });
    const options = { ...this.controlsFor(flags), ...readingOf(flags), skipsHash: !needsHash };
    const input =
      file === '-'
        ? await reader(process.stdin, { ...options, name: 'standard input' })
        : await reader(file, options);
    if (file === '-') process.stdin.destroy();
    this.progress.clear();
    for (const warning of input?.warnings ?? []) {
      if (!flags.hard || !warning.endsWith(HARD_ADVICE)) this.warn(warning);
    }
    return input;
  }

  warn(message: string): void {
    this.progress.clear();
    console.error(`muskit: warning: ${message}`);
  }

  /** The promise's value, or nothing if the run is interrupted or its time runs out first. */
  unlessStopped<Value>(promise: Promise<Value>, flags: RunFlags): Promise<Value | undefined> {
    const { timeout = Infinity } = this.controlsFor(flags);
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        resolve(undefined);
      };
      promise.then(resolve, reject);
      if (timeout <= LONGEST_TIMER) setTimeout(giveUp, timeout).unref();
      if (this.interrupt.aborted) giveUp();
      this.interrupt.addEventListener('abort', giveUp);
    });
  }

  optionsFor(flags: CommonFlags): SearchOptions {
    const { solver, smtSolver, dedupe } = flags;
    return { solver, smtSolver, dedupe, ...this.controlsFor(flags) };
  }

  controlsFor({ timeout, memoryLimit }: RunFlags): CallerOptions {
    return {
      timeout: timeout === undefined ? undefined : Math.max(0, (timeout - this.seconds) * 1000),
      signal: this.output.failure,
      onProgress: this.progress.listener,
      memoryLimit,
      [CALLER]: {
        interrupt: this.interrupt,
        pollInterrupt: () => this.#signal !== 0,
        // On the queue, the limit is a worker's, and the run simply fails.
        onMemoryLimit: memoryLimit === undefined ? undefined : this.#onMemoryLimit,
      },
    };
  }

  /** The run fails, but goes on to write its results and its summary. */
  readonly #onMemoryLimit = ({ message, code }: MuskitError): void => {
    this.#isOverLimit = true;
    if (this.exitStatus === Exit.Answer) this.exitStatus = Exit.Failure;
    this.progress.clear();
    console.error(`muskit: ${message} (${code})`);
  };
}
