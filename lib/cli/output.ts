import { MuskitError } from '../errors.js';
import type { ProgressLine } from './progress.js';

/** Standard output, with back-pressure. */
export class Output {
  /** The reader has gone, as `head` does, which is no error. */
  isClosed = false;
  readonly #failure = new AbortController();

  constructor(private readonly progress: ProgressLine) {
    process.stdout.on('error', (error: Error) => {
      this.#fail(error);
    });
  }

  /** Aborted when nothing more can be written. */
  get failure(): AbortSignal {
    return this.#failure.signal;
  }

  /** Takes whole lines. */
  async write(lines: string | Uint8Array): Promise<void> {
    if (lines.length === 0) return;
    if (process.stdout.isTTY) this.progress.clear();
    await new Promise<void>((resolve) => {
      process.stdout.write(lines, (error) => {
        if (error) this.#fail(error);
        resolve();
      });
    });
    this.failure.throwIfAborted();
  }

  #fail(cause: NodeJS.ErrnoException): void {
    if (this.failure.aborted) return;
    this.isClosed = cause.code === 'EPIPE';
    this.#failure.abort(writeError('standard output', cause));
  }
}

export function writeError(file: string, cause: Error): MuskitError {
  return new MuskitError('ERR_MUSKIT_WRITE', `${file}: cannot be written: ${cause.message}`, {
    cause,
  });
}
